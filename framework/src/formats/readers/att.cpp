/// \file
/// AT&T text, as OpenFst, foma and HFST print it.
#include "core/warning.hpp"
#include "formats/att_labels.hpp"
#include "formats/readers/readers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace brzo {
namespace {

using AttLine = std::vector<std::string_view>;

/// Splits at tabs where there are any, since foma writes a space as a label; else at spaces.
AttLine fields_of(std::string_view line) {
    const std::string_view first = strip(line.substr(0, line.find('\t')));
    if (line.find(' ') == std::string_view::npos || first.find(' ') != std::string_view::npos ||
        first.empty() || line.find('\t') == std::string_view::npos) {
        return split_at_blanks(line);
    }
    AttLine fields;
    for (std::size_t start = 0; start < line.size();) {
        const std::string_view field = line.substr(start, line.find('\t', start) - start);
        start += field.size() + 1;
        const bool is_space_label =
            (fields.size() == 2 && start < line.size()) || (fields.size() == 3 && fields[2] == " ");
        if (!strip(field).empty()) {
            fields.push_back(strip(field));
        } else if (!field.empty() && is_space_label) {
            fields.push_back(field.substr(0, 1));
        }
    }
    return fields;
}

bool same_label(std::string_view a, std::string_view b) {
    return a == b || (att::is_epsilon(a) && att::is_epsilon(b));
}

bool is_number(std::string_view text) {
    double number = 0;
    return std::from_chars(text.begin(), text.end(), number).ptr == text.end();
}

/// The names of a symbol table, by number.
std::map<std::uint64_t, std::string> read_symbols(const Source& source, Budget& budget) {
    std::map<std::uint64_t, std::string> symbols;
    source.for_each_line(budget, [&](std::string_view text) {
        const AttLine line = split_at_blanks(text);
        std::uint64_t number = 0;
        if (line.size() != 2 || !is_digits(line[1]) ||
            std::from_chars(line[1].begin(), line[1].end(), number).ec != std::errc{}) {
            source.fail(text, "expected a symbol and its number");
        }
        if (!symbols.emplace(number, line[0]).second) {
            source.fail(line[1], "this number is given twice");
        }
    });
    return symbols;
}

class AttReader {
public:
    AttReader(const Source& source, const ReadContext& context)
        : source_(&source),
          context_(&context),
          builder_(context.lattice(), {}, *context.budget),
          degrees_(context.lattice()) {}

    Automaton read() && {
        survey();
        resolve_labels();
        source_->for_each_line(*context_->budget,
                               [&](std::string_view text) { read_line(fields_of(text)); });
        if (builder_.state_count() == 0) {
            warn("the file is empty, so the automaton accepts nothing", {source_->name()});
        } else {
            builder_.add_initial(State{0});
        }
        if (!has_symbols_) builder_.sort_alphabet();
        return build(std::move(builder_), first_empty_word_);
    }

private:
    /// Collects the labels, and decides whether arcs have one label or two.
    void survey() {
        bool has_three_fields = false;
        bool has_five_fields = false;
        bool all_repeat = true;
        bool all_could_be_weights = true;
        source_->for_each_line(*context_->budget, [&](std::string_view text) {
            const AttLine line = fields_of(text);
            if (line[0] == "--") {
                source_->fail(text, "a second automaton starts here, and a file holds only one");
            }
            if (line.size() > 5) {
                source_->fail(line[5],
                              "a line has at most five fields: FROM TO LABEL LABEL WEIGHT");
            }
            if (line.size() < 3) return;
            if (labels_.insert(line[2]) == first_uses_.size()) first_uses_.push_back(line[2]);
            has_three_fields = has_three_fields || line.size() == 3;
            has_five_fields = has_five_fields || line.size() == 5;
            if (line.size() != 4) return;
            all_repeat = all_repeat && same_label(line[2], line[3]);
            all_could_be_weights = all_could_be_weights && could_be_weight(line[3]);
        });
        const bool is_acceptor = context_->options.acceptor || has_three_fields ||
                                 (!has_five_fields && !all_repeat && all_could_be_weights);
        weight_field_ = is_acceptor ? 3 : 4;
    }

    bool could_be_weight(std::string_view text) {
        try {
            if (!is_number(text)) degrees_(text);
            return true;
        } catch (const InputError&) {
            return false;
        }
    }

    [[nodiscard]] std::optional<std::filesystem::path> find_symbols() const {
        if (context_->path == "-") return std::nullopt;
        std::filesystem::path other = context_->path;
        for (const auto& path :
             {att::symbols_beside(context_->path), other.replace_extension(".syms")}) {
            if (std::error_code error; std::filesystem::is_regular_file(path, error)) return path;
        }
        return std::nullopt;
    }

    /// Finds the letter of each label; none for the empty word.
    void resolve_labels() {
        const bool are_numbers = std::all_of(first_uses_.begin(), first_uses_.end(), is_digits);
        const auto path = find_symbols();
        has_symbols_ = path.has_value();
        std::map<std::string, std::optional<Letter>, std::less<>> by_name;
        std::map<std::string, std::optional<Letter>, std::less<>> by_number{{"0", std::nullopt}};
        if (path) {
            for (const auto& [number, name] :
                 read_symbols(Source::read(*path, *context_->budget), *context_->budget)) {
                by_name[name] = by_number[std::to_string(number)] =
                    number == 0 ? std::nullopt : letter_named(name);
            }
        }
        const auto is_name = [&](std::string_view label) { return by_name.contains(label); };
        const bool use_numbers =
            are_numbers && !std::all_of(first_uses_.begin(), first_uses_.end(), is_name);
        const auto& table = use_numbers ? by_number : by_name;
        for (const std::string_view label : first_uses_) {
            if (label == "@_UNKNOWN_SYMBOL_@") refuse_transducer(label);
            if (label == "@_IDENTITY_SYMBOL_@") {
                warn("this stands for any other symbol, and is read as one letter",
                     source_->place(label));
            }
            const auto known = table.find(label);
            if (known == table.end() && path && !att::is_epsilon(label)) {
                source_->fail(
                    label, fmt::format("the label {} is not in {}", quote(label), path->string()));
            }
            letters_.push_back(known != table.end() ? known->second : letter_named(label));
        }
    }

    std::optional<Letter> letter_named(std::string_view label) {
        if (att::is_epsilon(label)) return std::nullopt;
        return builder_.letter(att::to_letter(label));
    }

    [[noreturn]] void refuse_transducer(std::string_view label) const {
        source_->fail(
            label,
            "this arc's input and output differ, so the file holds a transducer; project it "
            "first, with fstproject or foma's 'upper-side net'");
    }

    State state(std::string_view field) {
        if (!is_digits(field)) {
            source_->fail(field, "expected the number of a state, found " + quote(field));
        }
        return builder_.state(
            field.substr(std::min(field.find_first_not_of('0'), field.size() - 1)));
    }

    Degree weight(const AttLine& line, std::size_t field) {
        if (line.size() <= field) return Degree::one;
        const std::string_view text = line[field];
        // OpenFst prints this after a state without arcs, even in an automaton without weights.
        if (text == "Infinity") return Degree::zero;
        if (context_->options.ignore_weights && is_number(text)) return Degree::one;
        if (!context_->options.lattice) {
            source_->fail(
                text, is_number(text)
                          ? "this file has weights; say what they are with -l, as in -l tropical, "
                            "or drop them with --ignore-weights"
                          : "expected a weight, found " + quote(text));
        }
        try {
            return degrees_(text);
        } catch (const InputError& error) {
            source_->fail(text, error.what());
        }
    }

    void read_line(const AttLine& line) {
        const State source = state(line[0]);
        if (line.size() <= 2) {
            builder_.add_final(source, weight(line, 1));
            return;
        }
        if (line.size() > weight_field_ + 1) {
            source_->fail(line.back(), "this arc has two labels, where others have one");
        }
        if (weight_field_ == 4 && !same_label(line[2], line[3])) refuse_transducer(line[3]);
        const State target = state(line[1]);
        if (const std::optional<Letter> letter = letters_[labels_.insert(line[2])]) {
            builder_.add_transition(source, *letter, target, weight(line, weight_field_));
        } else {
            if (!first_empty_word_) first_empty_word_ = source_->place(line[2]);
            builder_.add_empty_transition(source, target, weight(line, weight_field_));
        }
    }

    const Source* source_;
    const ReadContext* context_;
    Builder builder_;
    DegreeReader degrees_;
    Names labels_;
    /// For each label, where it first stands and which letter it is.
    std::vector<std::string_view> first_uses_;
    std::vector<std::optional<Letter>> letters_;
    std::optional<Place> first_empty_word_;
    std::size_t weight_field_ = 3;
    bool has_symbols_ = false;
};

}  // namespace

Automaton read_att(const Source& source, const ReadContext& context) {
    return AttReader(source, context).read();
}

}  // namespace brzo
