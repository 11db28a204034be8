/// \file
/// AT&T text, as OpenFst, foma, HFST and k2 print it.
#include "automaton/alphabets.hpp"
#include "core/warning.hpp"
#include "formats/att_labels.hpp"
#include "formats/readers/att_letters.hpp"
#include "formats/readers/att_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace brzo {
namespace {

/// What the arcs show about their fourth field, which is a second label or a weight.
struct ArcShapes {
    bool has_three_fields = false;
    bool has_five_fields = false;
    /// Among the arcs of four fields, the first one's fourth that does not repeat the third.
    std::optional<std::string_view> first_difference;
    bool could_be_weights = true;
    /// The third and fourth fields are all whole numbers, or only the fourth.
    bool are_whole_numbers = true;
    bool end_in_whole_numbers = true;
};

class AttReader {
public:
    AttReader(const Source& source, const ReadContext& context)
        : source_(&source),
          context_(&context),
          options_(&context.options),
          builder_(context.lattice(), {}, *context.budget),
          degrees_(context.lattice(), *context.budget),
          has_no_scores_(is(Dialect::k2) && att::is_unweighted(*context.lattice())) {}

    Automaton read() && {
        has_two_labels_ = shows_two_labels(survey());
        const auto symbols = att::find_symbols(*context_);
        if (!symbols) question_spaces();
        letters_ = att::letters_of(labels(), symbols, *source_, *context_, builder_);
        keep_other_side();
        for_each_line([&](const att::Line& line) { read_line(line); });
        if (builder_.state_count() == 0) {
            warn("the file is empty, so the automaton accepts nothing", {source_->name()});
        }
        for (std::uint32_t state = 0; state < finals_.size(); ++state) {
            builder_.add_final(State{state}, finals_[state]);
        }
        if (!symbols) builder_.sort_alphabet();
        return build(std::move(builder_), first_empty_word_);
    }

private:
    void for_each_line(auto visit) const {
        source_->for_each_line(*context_->budget, [&](std::string_view text) {
            visit(att::fields_of(text, *options_));
        });
    }

    [[nodiscard]] bool is(Dialect dialect) const { return options_->dialect == dialect; }
    [[nodiscard]] bool projects() const { return options_->project != Projection::none; }

    /// 0 for the input labels and 1 for the output labels.
    [[nodiscard]] std::size_t side() const {
        return has_two_labels_ && options_->project == Projection::output ? 1 : 0;
    }

    att::Labels& labels() { return sides_.at(side()); }

    [[nodiscard]] bool same_label(std::string_view a, std::string_view b) const {
        const auto is_empty = [&](std::string_view label) {
            return att::is_epsilon(label, options_->dialect) ||
                   (is(Dialect::k2) && (label == "0" || label == att::k2_final));
        };
        return a == b || (is_empty(a) && is_empty(b));
    }

    /// Collects the labels and the shapes of the arcs.
    ArcShapes survey() {
        ArcShapes shapes;
        for_each_line([&](const att::Line& line) {
            if (line[0] == "--") {
                source_->fail(line[0], "a second automaton starts here, and a file holds only one");
            }
            if (line.size() > 5) {
                source_->fail(line[5],
                              "a line has at most five fields: FROM TO LABEL LABEL WEIGHT");
            }
            if (line.size() < 3) return;
            sides_[0].add_arc(line[2], *context_->budget);
            if (projects() && line.size() > 3) sides_[1].add_arc(line[3], *context_->budget);
            shapes.has_three_fields |= line.size() == 3;
            shapes.has_five_fields |= line.size() == 5;
            if (line.size() != 4) return;
            if (!shapes.first_difference && !same_label(line[2], line[3])) {
                shapes.first_difference = line[3];
            }
            shapes.could_be_weights = shapes.could_be_weights && could_be_weight(line[3]);
            shapes.end_in_whole_numbers &= is_digits(line[3]) || line[3] == att::k2_final;
            shapes.are_whole_numbers &= is_digits(line[2]) && is_digits(line[3]);
        });
        return shapes;
    }

    bool could_be_weight(std::string_view text) {
        return att::is_number(text) || degrees_.find(text).has_value();
    }

    [[nodiscard]] bool shows_two_labels(const ArcShapes& shapes) const {
        if (options_->acceptor || shapes.has_three_fields) return false;
        if (shapes.has_five_fields || is(Dialect::foma)) return true;
        if (is(Dialect::k2)) return false;  // It prints a score on every arc.
        if (!shapes.first_difference || !shapes.could_be_weights) return true;
        if (projects()) return shapes.end_in_whole_numbers;
        if (shapes.are_whole_numbers) {
            warn(
                "the fourth field is read as a weight, but fstprint writes a transducer's output "
                "label so; say which with --acceptor, or with --project input or output",
                source_->place(*shapes.first_difference));
        }
        return false;
    }

    /// Warns of a space in a label, unless OpenFst could not have meant anything by the file.
    void question_spaces() {
        const auto all = labels().all();
        const auto is_fomas = [](std::string_view label) {
            return att::words_of(label).size() != 1;
        };
        if (!is(Dialect::unknown) || (has_two_labels_ && std::ranges::any_of(all, is_fomas))) {
            return;
        }
        const auto spaced = std::ranges::find_if(
            all, [](std::string_view label) { return label.find(' ') != std::string_view::npos; });
        if (spaced == all.end()) return;
        warn(fmt::format(
                 "{} is read as one letter, as in foma, but OpenFst ends a label at a space; "
                 "say which with --dialect foma or --dialect openfst",
                 quote(*spaced)),
             source_->place(*spaced));
    }

    /// A wildcard does not stand for the symbols on a transducer's other side, so they must stay
    /// in the alphabet.
    void keep_other_side() {
        if (!has_two_labels_ || std::ranges::none_of(labels().all(), att::is_wildcard)) return;
        for (const std::string_view label : sides_.at(1 - side()).all()) {
            if (att::is_wildcard(label) || att::is_epsilon(label, options_->dialect)) continue;
            builder_.letter(att::to_letter(label));
            context_->budget->tick(16);
        }
    }

    State state(std::string_view field) {
        // States are mostly numbered densely, and an array is quicker than the table of names.
        std::size_t number = 0;
        const auto [end, error] = std::from_chars(field.begin(), field.end(), number);
        if (error != std::errc{} || end != field.end() || number > source_->text().size() / 8) {
            return named_state(field);
        }
        while (numbered_.size() <= number) numbered_.push_back(std::nullopt);
        std::optional<State>& known = numbered_[number];
        if (!known) known = named_state(field);
        return *known;
    }

    State named_state(std::string_view field) {
        if (!is_digits(field)) {
            source_->fail(field, "expected the number of a state, found " + quote(field));
        }
        return builder_.state(att::plain_number(field));
    }

    void start(std::string_view first_state) {
        const bool starts_at_zero = is(Dialect::foma) || is(Dialect::k2);
        builder_.add_initial(starts_at_zero ? builder_.state("0") : state(first_state));
        if (!is(Dialect::unknown) || att::plain_number(first_state) == "0") return;
        warn(
            fmt::format("the start is the first line's state, {}, as in OpenFst, but foma and HFST "
                        "start at state 0; say which with --dialect openfst or --dialect foma",
                        quote(first_state)),
            source_->place(first_state));
    }

    Degree weight(const att::Line& line, std::size_t field) {
        if (line.size() <= field) return Degree::one;
        const std::string_view text = line[field];
        // OpenFst prints this after a state without arcs, even in an automaton without weights.
        if (text == "Infinity" || (is(Dialect::k2) && text == "-inf")) return Degree::zero;
        if (options_->ignore_weights && att::is_number(text)) return Degree::one;
        if (has_no_scores_ && text.find_first_not_of("-0.") == std::string_view::npos &&
            att::is_number(text)) {
            return Degree::one;
        }
        if (!options_->lattice) {
            source_->fail(text, att::is_number(text)
                                    ? "this file has weights; say what they are with " +
                                          mention("lattice", "", "-l") + ", as in " +
                                          mention("lattice", "tropical", "-l") +
                                          ", or drop them with " + mention("ignore-weights", "true")
                                    : "expected a weight, found " + quote(text));
        }
        try {
            return degrees_(text);
        } catch (const InputError& error) {
            source_->fail(text, error.message());
        }
    }

    void read_final(State state, const att::Line& line) {
        const Degree degree = weight(line, 1);
        while (finals_.size() <= index(state)) finals_.push_back(Degree::zero);
        const Degree earlier = std::exchange(finals_[index(state)], degree);
        if (!is(Dialect::unknown) || earlier == Degree::zero || earlier == degree) return;
        builder_.add_final(state, earlier);
        if (std::exchange(has_joined_finals_, true)) return;
        warn(
            "this state's final weights are joined, but OpenFst and HFST keep only the last; for "
            "that, use --dialect openfst or --dialect foma",
            source_->place(line[0]));
    }

    void read_line(const att::Line& line) {
        if (builder_.state_count() == 0) start(line[0]);
        const State source = state(line[0]);
        if (line.size() <= 2) {
            read_final(source, line);
            return;
        }
        const std::size_t weight_field = has_two_labels_ ? 4 : 3;
        if (line.size() > weight_field + 1) {
            source_->fail(line.back(), "this arc has two labels, where others have one");
        }
        const bool maps_to_another = att::is_wildcard(line[2]) && line[2] != any_other_letter;
        if (!projects() &&
            (maps_to_another || (has_two_labels_ && !same_label(line[2], line[3])))) {
            source_->fail(line[has_two_labels_ ? 3 : 2],
                          "this arc's input and output differ, so the file holds a transducer; "
                          "read one side of it with --project input or --project output");
        }
        const State target = state(line[1]);
        const std::string_view label = line[2 + side()];
        if (const std::optional<Letter> letter = letters_[labels().of_arc(arcs_read_++)]) {
            builder_.add_transition(source, *letter, target, weight(line, weight_field));
        } else {
            if (!first_empty_word_) first_empty_word_ = source_->place(label);
            builder_.add_empty_transition(source, target, weight(line, weight_field));
        }
    }

    const Source* source_;
    const ReadContext* context_;
    const LoadOptions* options_;
    Builder builder_;
    DegreeReader degrees_;
    bool has_no_scores_;
    /// The input labels, and where a side is to be chosen the output labels.
    std::array<att::Labels, 2> sides_;
    bool has_two_labels_ = false;
    /// For each of `labels()`.
    std::vector<std::optional<Letter>> letters_;
    std::size_t arcs_read_ = 0;
    Buffer<std::optional<State>> numbered_;
    /// The last final weight of each state.
    Buffer<Degree> finals_;
    bool has_joined_finals_ = false;
    std::optional<Place> first_empty_word_;
};

}  // namespace

Automaton read_att(const Source& source, const ReadContext& context) {
    return AttReader(source, context).read();
}

}  // namespace brzo
