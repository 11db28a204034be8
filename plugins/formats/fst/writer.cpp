#include "common/numbering.hpp"
#include "cursor.hpp"
#include "fst.hpp"
#include "weights.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstddef>
#include <cstring>
#include <limits>

namespace brzo::fst {
namespace {

using arcs::Arc;

/// A state and an arc as the file has them, once floats have replaced the degrees.
struct [[gnu::packed]] PackedState {
    Degree final;
    std::uint64_t arcs;
};

struct PackedArc {
    std::int32_t input;
    std::int32_t output;
    Degree weight;
    std::uint32_t target;
};

/// The properties that are claimed. OpenFst works the others out when it needs them.
constexpr std::uint64_t is_expanded_and_mutable = 0x3;
constexpr std::uint64_t is_acceptor = 0x10000;
constexpr std::uint64_t is_sorted_by_input = 0x10000000;

class Writer {
public:
    Writer(const Automaton& automaton, Output& output)
        : output_(&output),
          known_(automaton.symbols() ? automaton.symbols() : std::make_shared<SymbolTables>()),
          lattice_(arcs::weights_of(automaton)),
          weights_(*lattice_),
          layout_(automaton, output,
                  {.shows_sink = false, .can_hold = [](Degree) { return true; }}),
          sides_(arcs::number_labels(layout_, *known_, /*share_new_table=*/false, output)),
          inputs_(labels_of(sides_[0])),
          outputs_(labels_of(sides_[1])) {
        if (layout_.is_acceptor() && known_->are_of_acceptor &&
            sides_[0].table == known_->input.table) {
            sides_[1].table = known_->output.table;
        }
    }

    void write() {
        write_header();
        for (const arcs::Numbering& side : sides_) {
            if (side.table) write_table(*side.table);
        }
        layout_.for_each_state([this](std::uint32_t /*state*/, std::span<Arc> row, Degree final) {
            write_state(row, final);
        });
        flush();
        if (!rounded_) return;
        output_->note(fmt::format("weights are rounded to 32-bit floats, such as {} to {}",
                                  shortened(lattice_->print(*rounded_), 40),
                                  lattice_->print(weights_.degree(weight(*rounded_)))));
    }

private:
    [[nodiscard]] std::vector<std::int32_t> labels_of(const arcs::Numbering& side) const {
        std::vector<std::int32_t> labels;
        for (const std::uint64_t number : side.numbers) {
            if (number > std::numeric_limits<std::int32_t>::max()) {
                output_->refuse(fmt::format(
                    "the symbol table has the number {}, and OpenFst's labels have 31 bits",
                    number));
            }
            labels.push_back(static_cast<std::int32_t>(number));
        }
        return labels;
    }

    template <class Plain>
    void put(Plain value) {
        std::memcpy(packed_.extend(sizeof value), &value, sizeof value);
    }

    void put_string(std::string_view text) {
        put(static_cast<std::int32_t>(text.size()));
        packed_.append(text);
    }

    /// Turns the degrees into floats only now, when those have been fetched.
    void flush() {
        for (const std::size_t place : places_) {
            const float cost = weight(number_at<Degree>({&packed_[place], sizeof(Degree)}));
            std::memcpy(&packed_[place], &cost, sizeof cost);
        }
        places_.clear();
        output_->write(std::string_view(packed_.data(), packed_.size()));
        packed_.clear();
    }

    void write_header() {
        const std::int64_t states = layout_.state_count();
        if (states > std::numeric_limits<std::int32_t>::max()) {
            output_->refuse("OpenFst's states have 31 bits, and this needs more");
        }
        put(automaton_magic);
        put_string("vector");
        put_string(lattice_->is_inexact() || lattice_->laws().numeric ? "log" : "standard");
        put(vector_version);
        put((sides_[0].table ? has_input_table : 0) | (sides_[1].table ? has_output_table : 0));
        put(is_expanded_and_mutable | is_sorted_by_input |
            (layout_.is_acceptor() ? is_acceptor : 0));
        put<std::int64_t>(states == 0 ? -1 : 0);
        put(states);
        put<std::int64_t>(0);  // OpenFst counts no arcs here either.
    }

    void write_table(const SymbolTable& table) {
        put(table_magic);
        put_string(table.name.empty() ? unnamed_table : table.name);
        put(table.next_number);
        put<std::uint64_t>(table.symbols.size());
        for (const auto& [name, number] : table.symbols) {
            put_string(name);
            put(number);
        }
    }

    void write_state(std::span<Arc> row, Degree final) {
        // Composition needs one side sorted.
        const auto input_of = [this](const Arc& arc) { return inputs_[arc.input]; };
        if (!std::ranges::is_sorted(row, {}, input_of)) std::ranges::stable_sort(row, {}, input_of);
        expect(final, offsetof(PackedState, final));
        put(PackedState{final, row.size()});
        for (const Arc& arc : row) {
            expect(arc.weight, offsetof(PackedArc, weight));
            put(PackedArc{input_of(arc), outputs_[arc.output], arc.weight, arc.target});
        }
        if (packed_.size() >= 1 << 16) flush();
    }

    /// Notes that `degree` is about to be put `offset` bytes ahead.
    void expect(Degree degree, std::size_t offset) {
        places_.push_back(packed_.size() + offset);
        if (index(degree) < floats_.size()) detail::fetch(&floats_[index(degree)]);
    }

    float weight(Degree degree) {
        if (index(degree) >= floats_.size()) {
            floats_.resize(2 * std::size_t{index(degree)}, std::numeric_limits<float>::quiet_NaN());
        }
        float& known = floats_[index(degree)];
        if (std::isnan(known)) known = nearest(degree);
        return known;
    }

    float nearest(Degree degree) {
        const std::optional<float> cost =
            weights_.has_costs() ? weights_.nearest(degree) : std::nullopt;
        if (!cost) refuse(degree);
        if (!rounded_ && (*cost == 0 || !weights_.reads_back(*cost, degree))) rounded_ = degree;
        output_->budget().tick(64);
        return *cost;
    }

    [[noreturn]] void refuse(Degree degree) const {
        const std::string why =
            weights_.has_costs()
                ? "have 32 bits"
                : fmt::format("are costs, and those of {} are not", quote(lattice_->name()));
        output_->refuse(
            fmt::format("OpenFst's weights {}, so it cannot hold the degree {}; save as "
                        "YAML, JSON or AT&T text",
                        why, quote(lattice_->print(degree))));
    }

    Output* output_;
    std::shared_ptr<const SymbolTables> known_;
    LatticePtr lattice_;
    Weights weights_;
    arcs::Layout layout_;
    std::array<arcs::Numbering, 2> sides_;
    std::vector<std::int32_t> inputs_;
    std::vector<std::int32_t> outputs_;
    /// By degree, or NaN until one is needed.
    std::vector<float> floats_{std::numeric_limits<float>::infinity(), 0};
    Buffer<char> packed_;
    /// Where that has degrees.
    Buffer<std::size_t> places_;
    /// The first degree that would not be read back.
    std::optional<Degree> rounded_;
};

}  // namespace

void write(const Automaton& automaton, Output& output) {
    Writer(automaton, output).write();
}

}  // namespace brzo::fst
