/// \file
/// The one pass over AT&T text. What a field means may depend on any later line, so this numbers
/// the spellings in each column, and finds out what the columns are.
#pragma once

#include "att.hpp"
#include "letters.hpp"
#include "lines.hpp"

namespace brzo::att {

class Survey {
public:
    /// For a field that a line lacks, and for a state that is no number.
    static constexpr std::uint32_t absent = ~0U;
    static constexpr std::uint32_t bad_state = absent - 1;

    explicit Survey(Input& input);

    /// Each line in the room that its arc will need. The states have their final numbers. `input`,
    /// `output` and `weight` are positions in `inputs()`, `outputs()` and `weights()`. The line of
    /// a final state has no target, and for an input its position in `final_states()`.
    Buffer<arcs::Arc> take_lines() { return std::move(found_.lines); }
    /// The start comes first, and then the others in order of arrival.
    Buffer<std::string_view> take_states() { return found_.states.take_all(); }

    /// Whether the fourth field of an arc is a label, and not a weight.
    [[nodiscard]] bool has_two_labels() const { return has_two_labels_; }
    /// Whether they then differ on some arc.
    [[nodiscard]] bool do_labels_differ() const { return has_two_labels_ && shapes_.do_differ; }
    /// Whether they count then, as they do unless they are sure to repeat the inputs.
    [[nodiscard]] bool has_outputs() const { return has_two_labels_ && expects_outputs_; }

    /// The third fields, the fourth, and the fifth together with the final weights.
    [[nodiscard]] const Labels& inputs() const { return found_.inputs; }
    [[nodiscard]] const Labels& outputs() const { return found_.outputs; }
    [[nodiscard]] const Labels& weights() const { return found_.weights; }

    // Fields of the text, for messages.
    [[nodiscard]] std::span<const std::string_view> final_states() const { return found_.finals; }
    [[nodiscard]] std::string_view first_state() const { return found_.first_state; }
    [[nodiscard]] std::string_view first_bad_state() const { return found_.first_bad.value(); }
    [[nodiscard]] std::string_view first_fifth_field() const { return shapes_.first_fifth.value(); }

private:
    /// A line, as far as any thread can prepare it.
    struct Keys {
        Keys() = default;
        explicit Keys(const Line& line);
        explicit Keys(std::string_view whole) : fields{Names::Key(whole)} {}

        std::array<Names::Key, 5> fields;
        /// 0 for a line that has to be split again, which is then the first field.
        std::size_t size = 0;
    };

    /// What the arcs show about their fourth field.
    struct Shapes {
        bool has_three_fields = false;
        std::optional<std::string_view> first_fifth;
        /// On some arc it does not repeat the third.
        bool do_differ = false;
        /// The first such, among the arcs of four fields. The rest is about those alone too.
        std::optional<std::string_view> first_difference;
        bool could_be_weights = true;
        /// The third and fourth fields are all whole numbers, or only the fourth.
        bool are_whole_numbers = true;
        bool end_in_whole_numbers = true;
    };

    struct Found {
        Buffer<arcs::Arc> lines;
        Labels states;
        Labels inputs;
        Labels outputs;
        Labels weights;
        /// For each input, the position of the same text among the outputs, once that is known.
        Buffer<std::uint32_t> repeated;
        Buffer<std::string_view> finals;
        std::string_view first_state;
        std::optional<std::string_view> first_bad;
    };

    [[nodiscard]] bool look();
    [[nodiscard]] Keys split_again(std::string_view text) const;
    void prefetch(const Keys& line) const;
    void note(const Keys& line);
    void note_labels(const Keys& line, arcs::Arc& arc);
    void note_new_fourth(std::string_view field);
    std::uint32_t state(const Names::Key& field);
    [[nodiscard]] bool same_label(std::string_view a, std::string_view b) const;
    [[nodiscard]] bool is_plainly_transducer() const;
    [[nodiscard]] bool shows_two_labels() const;

    Input* input_;
    Budget* budget_;
    Dialect dialect_;
    bool is_told_acceptor_;
    bool wants_two_labels_;
    bool projects_;
    /// A line with both tabs and spaces is then split otherwise.
    bool expects_outputs_;
    Shapes shapes_;
    Found found_;
    bool has_two_labels_ = false;
};

}  // namespace brzo::att
