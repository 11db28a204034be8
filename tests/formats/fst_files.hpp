/// \file
/// OpenFst's binary files, made and understood without the plugin.
#pragma once

#include "formats/reading.hpp"

#include <cmath>
#include <cstring>
#include <map>

namespace brzo::test {

struct FstFile {
    struct Arc {
        std::int32_t input;
        std::int32_t output;
        double weight;
        std::int32_t target;
    };
    struct Row {
        std::vector<Arc> arcs{};
        double final = INFINITY;
    };
    using Table = std::vector<std::pair<std::string, std::int64_t>>;
    /// The least cost of each input with each output, as labels after spaces.
    using Relation = std::map<std::pair<std::string, std::string>, double>;

    [[nodiscard]] std::string bytes() const {
        std::string all;
        const bool is_const = type == "const";
        std::int64_t arcs = 0;
        for (const Row& row : rows) arcs += std::ssize(row.arcs);
        put(all, 2125659606, type, arc_type, version);
        put(all, (inputs.empty() ? 0 : 1) | (outputs.empty() ? 0 : 2) | (is_aligned ? 4 : 0));
        put(all, std::int64_t{3}, start, is_counted ? std::ssize(rows) : -1, is_const ? arcs : 0);
        for (const Table* table : {&inputs, &outputs}) {
            if (table->empty()) continue;
            put(all, 2125658996, std::string("table"), table->back().second + 1, table->size());
            for (const auto& [name, number] : *table) put(all, name, number);
        }
        if (is_const) return all + arrays(all.size());
        for (const Row& row : rows) {
            put_weight(all, row.final);
            put(all, row.arcs.size());
            for (const Arc& arc : row.arcs) put_arc(all, arc);
        }
        return all;
    }

    /// Reads a `vector` file with floats.
    static FstFile from(std::string_view bytes) {
        FstFile file;
        take<std::int32_t>(bytes);
        file.type = take_string(bytes);
        file.arc_type = take_string(bytes);
        file.version = take<std::int32_t>(bytes);
        const auto flags = take<std::int32_t>(bytes);
        take<std::int64_t>(bytes);
        file.start = take<std::int64_t>(bytes);
        file.rows.resize(take<std::size_t>(bytes));
        take<std::int64_t>(bytes);
        if ((flags & 1) != 0) file.inputs = take_table(bytes);
        if ((flags & 2) != 0) file.outputs = take_table(bytes);
        for (Row& row : file.rows) {
            row.final = take<float>(bytes);
            for (auto left = take<std::int64_t>(bytes); left > 0; --left) {
                row.arcs.push_back({take<std::int32_t>(bytes), take<std::int32_t>(bytes),
                                    take<float>(bytes), take<std::int32_t>(bytes)});
            }
        }
        EXPECT_TRUE(bytes.empty());
        return file;
    }

    /// Follows every path that reads at most `length` labels. No cycle may read nothing.
    [[nodiscard]] Relation relation(std::size_t length) const {
        Relation found;
        if (start >= 0) walk(static_cast<std::int32_t>(start), "", "", 0, length, found);
        return found;
    }

    std::vector<Row> rows{};
    Table inputs{};
    Table outputs{};
    std::string type = "vector";
    std::string arc_type = "standard";
    std::int32_t version = 2;
    std::int64_t start = 0;
    bool is_aligned = false;
    bool is_counted = true;

private:
    template <class... Parts>
    static void put(std::string& all, const Parts&... parts) {
        const auto one = [&]<class Part>(const Part& part) {
            if constexpr (std::is_same_v<Part, std::string>) {
                put(all, static_cast<std::int32_t>(part.size()));
                all += part;
            } else {
                all.append(reinterpret_cast<const char*>(&part), sizeof part);
            }
        };
        (one(parts), ...);
    }

    void put_weight(std::string& all, double weight) const {
        arc_type.ends_with("64") ? put(all, weight) : put(all, static_cast<float>(weight));
    }

    void put_arc(std::string& all, const Arc& arc) const {
        put(all, arc.input, arc.output);
        put_weight(all, arc.weight);
        put(all, arc.target);
    }

    [[nodiscard]] std::string arrays(std::size_t offset) const {
        std::string all;
        const auto pad = [&] {
            while ((is_aligned || version == 1) && (offset + all.size()) % 16 != 0) all += '\0';
        };
        pad();
        std::uint32_t first = 0;
        for (const Row& row : rows) {
            const auto size = static_cast<std::uint32_t>(row.arcs.size());
            put_weight(all, row.final);
            put(all, std::exchange(first, first + size), size, 0, 0);
        }
        pad();
        for (const Row& row : rows) {
            for (const Arc& arc : row.arcs) {
                put_arc(all, arc);
                if (arc_type.ends_with("64")) put(all, 0);
            }
        }
        return all;
    }

    template <class Number>
    static Number take(std::string_view& bytes) {
        Number number{};
        std::memcpy(&number, &bytes.at(sizeof number - 1) + 1 - sizeof number, sizeof number);
        bytes.remove_prefix(sizeof number);
        return number;
    }

    static std::string take_string(std::string_view& bytes) {
        const auto size = take<std::uint32_t>(bytes);
        std::string text(bytes.substr(0, size));
        bytes.remove_prefix(text.size());
        return text;
    }

    static Table take_table(std::string_view& bytes) {
        take<std::int32_t>(bytes);
        take_string(bytes);
        take<std::int64_t>(bytes);
        Table table(take<std::size_t>(bytes));
        for (auto& [name, number] : table) {
            name = take_string(bytes);
            number = take<std::int64_t>(bytes);
        }
        return table;
    }

    void walk(std::int32_t state, const std::string& read, const std::string& written, double cost,
              std::size_t length, Relation& found) const {
        const Row& row = rows.at(static_cast<std::size_t>(state));
        if (!std::isinf(row.final)) {
            double& least = found.try_emplace({read, written}, INFINITY).first->second;
            least = std::min(least, cost + row.final);
        }
        const auto spelt = [](std::int32_t label) {
            return label == 0 ? "" : " " + std::to_string(label);
        };
        for (const Arc& arc : row.arcs) {
            if (arc.input != 0 && length == 0) continue;
            walk(arc.target, read + spelt(arc.input), written + spelt(arc.output),
                 cost + arc.weight, length - (arc.input != 0 ? 1 : 0), found);
        }
    }
};

/// Any transducer without a cycle that reads nothing. Its costs are quarters, which floats add
/// exactly, and its labels have gaps.
inline FstFile random_fst(Random& random, bool is_acceptor) {
    FstFile file{.rows = std::vector<FstFile::Row>(2 + random.below(5))};
    const auto draw = [&](std::size_t bound) {
        return static_cast<std::int32_t>(random.below(bound));
    };
    file.start = draw(2);
    for (std::int32_t state = 0; FstFile::Row& row : file.rows) {
        if (draw(2) == 0) row.final = draw(4) / 4.0;
        for (std::int32_t left = draw(4); left > 0; --left) {
            const std::int32_t target = draw(file.rows.size());
            const std::int32_t input = 5 * (target > state ? draw(3) : 1 + draw(2));
            row.arcs.push_back(
                {input, is_acceptor ? input : 7 * draw(3), draw(9) / 4.0 - 0.5, target});
        }
        ++state;
    }
    return file;
}

/// A lexicon, which has a deterministic transducer: each of some distinct words writes its outputs
/// as soon as it begins. With `repeats` a label 9 ends each word and another may follow.
inline FstFile random_lexicon(Random& random, bool repeats) {
    const auto draw = [&](std::size_t bound) {
        return static_cast<std::int32_t>(random.below(bound));
    };
    std::set<std::vector<std::int32_t>> words;
    while (words.size() < 5) {
        std::vector<std::int32_t> word(1 + random.below(3));
        for (std::int32_t& letter : word) letter = 2 + 3 * draw(2);
        if (repeats) word.push_back(9);
        words.insert(word);
    }
    FstFile file{.rows = {{.final = repeats ? 0.25 : INFINITY}}};
    const std::int32_t prefix = 40 * draw(2);
    for (const std::vector<std::int32_t>& word : words) {
        std::size_t state = 0;
        const auto add = [&](std::int32_t input, std::int32_t output) {
            const auto next = static_cast<std::int32_t>(file.rows.size());
            file.rows[state].arcs.push_back({input, output, draw(8) / 4.0, next});
            state = file.rows.size();
            file.rows.emplace_back();
        };
        add(word[0], prefix);
        for (std::int32_t left = draw(4); left > 0; --left) add(0, 11 + draw(3));
        for (const std::int32_t letter : std::span(word).subspan(1)) add(letter, 0);
        if (repeats) {
            file.rows[state].arcs.push_back({0, 0, 0, 0});
        } else {
            file.rows[state].final = 0.5;
        }
    }
    return file;
}

/// Options of a format that are all true.
inline Options flags(std::initializer_list<const char*> names) {
    Options options;
    for (const char* name : names) options.add(name, Options("true"));
    return options;
}

}  // namespace brzo::test
