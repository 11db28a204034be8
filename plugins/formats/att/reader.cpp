#include "att.hpp"
#include "letters.hpp"
#include "lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace brzo::att {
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

class Reader {
public:
    explicit Reader(Input& input)
        : input_(&input),
          budget_(&input.budget()),
          dialect_(dialect_of(input.options())),
          projects_(!input.options().text("project").empty()),
          reads_output_(input.options().text("project") == "output"),
          most_dense_(input.text().size() / 8),
          builder_(input.lattice(), {}, *budget_),
          is_zero_the_unit_(!input.is_lattice_chosen() ||
                            (is(Dialect::k2) && is_unweighted(*input.lattice()))) {}

    Automaton read() && {
        has_two_labels_ = shows_two_labels(survey());
        const auto symbols = find_symbols(*input_);
        if (!symbols) question_spaces();
        letters_ = letters_of(labels(), symbols, *input_, builder_);
        keep_other_side();
        for_each_line([&](const Line& line) { read_line(line); });
        question_weights();
        if (builder_.state_count() == 0) {
            warn("the file is empty, so the automaton accepts nothing", input_->place());
        }
        for (std::uint32_t state = 0; state < finals_.size(); ++state) {
            builder_.add_final(State{state}, finals_[state]);
        }
        if (!symbols) builder_.sort_alphabet();
        return std::move(builder_).build();
    }

private:
    void for_each_line(auto visit) const {
        input_->for_each_line(
            [&](std::string_view text) { visit(fields_of(text, dialect_, projects_)); });
    }

    [[nodiscard]] bool is(Dialect dialect) const { return dialect_ == dialect; }

    /// 0 for the input labels and 1 for the output labels.
    [[nodiscard]] std::size_t side() const { return has_two_labels_ && reads_output_ ? 1 : 0; }

    Labels& labels() { return sides_.at(side()); }

    [[nodiscard]] bool same_label(std::string_view a, std::string_view b) const {
        const auto is_empty = [&](std::string_view label) {
            return is_epsilon(label, dialect_) ||
                   (is(Dialect::k2) && (label == "0" || label == k2_final));
        };
        return a == b || (is_empty(a) && is_empty(b));
    }

    /// Collects the labels and the shapes of the arcs.
    ArcShapes survey() {
        ArcShapes shapes;
        for_each_line([&](const Line& line) {
            if (line[0] == "--") {
                input_->fail(line[0], "a second automaton starts here, and a file holds only one");
            }
            if (line.size() > 5) {
                input_->fail(line[5], "a line has at most five fields: FROM TO LABEL LABEL WEIGHT");
            }
            if (line.size() < 3) return;
            sides_[0].add_arc(line[2], *budget_);
            if (projects_ && line.size() > 3) sides_[1].add_arc(line[3], *budget_);
            shapes.has_three_fields |= line.size() == 3;
            shapes.has_five_fields |= line.size() == 5;
            if (line.size() != 4) return;
            if (!shapes.first_difference && !same_label(line[2], line[3])) {
                shapes.first_difference = line[3];
            }
            shapes.could_be_weights = shapes.could_be_weights && could_be_weight(line[3]);
            shapes.end_in_whole_numbers &= is_digits(line[3]) || line[3] == k2_final;
            shapes.are_whole_numbers &= is_digits(line[2]) && is_digits(line[3]);
        });
        return shapes;
    }

    bool could_be_weight(std::string_view text) {
        return is_number(text) || input_->find_degree(text).has_value();
    }

    [[nodiscard]] bool shows_two_labels(const ArcShapes& shapes) const {
        if (input_->options().flag("acceptor") || shapes.has_three_fields) return false;
        if (shapes.has_five_fields || is_fomas_kin(dialect_)) return true;
        if (is(Dialect::k2)) return false;  // It prints a score on every arc.
        if (!shapes.first_difference || !shapes.could_be_weights) return true;
        if (projects_) return shapes.end_in_whole_numbers;
        if (shapes.are_whole_numbers) {
            warn(
                "the fourth field is read as a weight, but fstprint writes a transducer's output "
                "label so; say which with " +
                    mention("acceptor", "true") + ", or with " + mention("project", "input") +
                    " or " + mention("project", "output"),
                input_->place(*shapes.first_difference));
        }
        return false;
    }

    /// Warns of a space in a label, unless OpenFst could not have meant anything by the file.
    void question_spaces() {
        const auto all = labels().all();
        const auto is_fomas = [](std::string_view label) { return words_of(label).size() != 1; };
        if (!is(Dialect::unknown) || (has_two_labels_ && std::ranges::any_of(all, is_fomas))) {
            return;
        }
        const auto spaced = std::ranges::find_if(
            all, [](std::string_view label) { return label.find(' ') != std::string_view::npos; });
        if (spaced == all.end()) return;
        warn(fmt::format(
                 "{} is read as one letter, as in foma, but OpenFst ends a label at a space; "
                 "say which with ",
                 quote(*spaced)) +
                 either_dialect("foma", "openfst"),
             input_->place(*spaced));
    }

    /// A wildcard does not stand for the symbols on a transducer's other side, so they must stay
    /// in the alphabet.
    void keep_other_side() {
        if (!has_two_labels_ || std::ranges::none_of(labels().all(), is_wildcard)) return;
        for (const std::string_view label : sides_.at(1 - side()).all()) {
            if (is_wildcard(label) || is_epsilon(label, dialect_)) continue;
            builder_.letter(to_letter(label));
            budget_->tick(16);
        }
    }

    State state(std::string_view field) {
        // States are mostly numbered densely, and an array is quicker than the table of names.
        std::size_t number = 0;
        const auto [end, error] = std::from_chars(field.begin(), field.end(), number);
        if (error != std::errc{} || end != field.end() || number > most_dense_) {
            return named_state(field);
        }
        while (numbered_.size() <= number) numbered_.push_back(std::nullopt);
        std::optional<State>& known = numbered_[number];
        if (!known) known = named_state(field);
        return *known;
    }

    State named_state(std::string_view field) {
        if (!is_digits(field)) {
            input_->fail(field, "expected the number of a state, found " + quote(field));
        }
        return builder_.state(plain_number(field));
    }

    void start(std::string_view first_state) {
        const bool starts_at_zero = is_fomas_kin(dialect_) || is(Dialect::k2);
        builder_.add_initial(starts_at_zero ? builder_.state("0") : state(first_state));
        if (!is(Dialect::unknown) || plain_number(first_state) == "0") return;
        warn(
            fmt::format("the start is the first line's state, {}, as in OpenFst, but foma and HFST "
                        "start at state 0; say which with ",
                        quote(first_state)) +
                either_dialect(),
            input_->place(first_state));
    }

    Degree weight(const Line& line, std::size_t field) {
        if (line.size() <= field) return Degree::one;
        const std::string_view text = line[field];
        // OpenFst prints this after a state without arcs, even in an automaton without weights.
        if (text == "Infinity" || (is(Dialect::k2) && text == "-inf")) return Degree::zero;
        if (input_->ignores_weights() && is_number(text)) return Degree::one;
        if (is_zero_the_unit_ && text.find_first_not_of("-0.") == std::string_view::npos &&
            is_number(text)) {
            return Degree::one;
        }
        if (!input_->is_lattice_chosen()) refuse_weight(text);
        const Degree degree = input_->degree(text);
        if (!first_weight_) first_weight_ = text;
        are_all_weights_zero_ = are_all_weights_zero_ && degree == Degree::zero;
        return degree;
    }

    [[noreturn]] void refuse_weight(std::string_view text) const {
        if (!is_number(text)) input_->fail(text, "expected a weight, found " + quote(text));
        const bool is_k2s = is(Dialect::k2) || std::ranges::count(sides_[0].all(), k2_final) != 0;
        input_->fail(text, "this file has weights; say what they are with " +
                               mention("lattice", "", "-l") + ", as in " +
                               mention("lattice", is_k2s ? "max-plus" : "tropical", "-l") +
                               ", or drop them with " + mention("ignore-weights", "true"));
    }

    void question_weights() const {
        if (!first_weight_) return;
        const Lattice& lattice = *input_->lattice();
        question_direction(lattice, dialect_, input_->place());
        if (!are_all_weights_zero_) return;
        warn(fmt::format("every weight is the zero of {}, so what has one is left out; HFST and "
                         "lttoolbox write 0 where there is no weight, and for that use ",
                         lattice.name()) +
                 mention("ignore-weights", "true"),
             input_->place(*first_weight_));
    }

    void read_final(State state, const Line& line) {
        const Degree degree = weight(line, 1);
        while (finals_.size() <= index(state)) finals_.push_back(Degree::zero);
        const Degree earlier = std::exchange(finals_[index(state)], degree);
        if (!is(Dialect::unknown) || earlier == Degree::zero || earlier == degree) return;
        builder_.add_final(state, earlier);
        if (std::exchange(has_joined_finals_, true)) return;
        warn(
            "this state's final weights are joined, but OpenFst and HFST keep only the last; for "
            "that, use " +
                either_dialect(),
            input_->place(line[0]));
    }

    void read_line(const Line& line) {
        if (builder_.state_count() == 0) start(line[0]);
        const State source = state(line[0]);
        if (line.size() <= 2) {
            read_final(source, line);
            return;
        }
        const std::size_t weight_field = has_two_labels_ ? 4 : 3;
        if (line.size() > weight_field + 1) {
            input_->fail(line.back(), "this arc has two labels, where others have one");
        }
        const bool maps_to_another = is_wildcard(line[2]) && line[2] != any_other_letter;
        if (!projects_ && (maps_to_another || (has_two_labels_ && !same_label(line[2], line[3])))) {
            input_->fail(line[has_two_labels_ ? 3 : 2],
                         "this arc's input and output differ, so the file holds a transducer; "
                         "read one side of it with " +
                             mention("project", "input") + " or " + mention("project", "output"));
        }
        const State target = state(line[1]);
        const std::string_view label = line[2 + side()];
        if (const std::optional<Letter> letter = letters_[labels().of_arc(arcs_read_++)]) {
            builder_.add_transition(source, *letter, target, weight(line, weight_field));
        } else {
            input_->note_empty_transition(label);
            builder_.add_empty_transition(source, target, weight(line, weight_field));
        }
    }

    Input* input_;
    Budget* budget_;
    Dialect dialect_;
    bool projects_;
    bool reads_output_;
    /// The greatest number of a state that is kept in an array.
    std::size_t most_dense_;
    Builder builder_;
    /// HFST, lttoolbox and k2 write a weight of 0 where there is none.
    bool is_zero_the_unit_;
    std::optional<std::string_view> first_weight_;
    bool are_all_weights_zero_ = true;
    /// The input labels, and where a side is to be chosen the output labels.
    std::array<Labels, 2> sides_;
    bool has_two_labels_ = false;
    /// For each of `labels()`.
    std::vector<std::optional<Letter>> letters_;
    std::size_t arcs_read_ = 0;
    Buffer<std::optional<State>> numbered_;
    /// The last final weight of each state.
    Buffer<Degree> finals_;
    bool has_joined_finals_ = false;
};

}  // namespace

Automaton read(Input& input) {
    return Reader(input).read();
}

}  // namespace brzo::att
