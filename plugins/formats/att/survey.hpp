/// \file
/// A first look at AT&T text: its labels, and what the fields of its arcs are.
#pragma once

#include "att.hpp"
#include "letters.hpp"
#include "lines.hpp"

namespace brzo::att {

class Survey {
public:
    explicit Survey(Input& input);

    /// Calls `visit(line)` with the fields of each line.
    void for_each_line(auto visit) const {
        input_->for_each_line(
            [&](std::string_view text) { visit(fields_of(text, dialect_, expects_outputs_)); });
    }

    /// Whether the fourth field of an arc is a label, and not a weight.
    [[nodiscard]] bool has_two_labels() const { return has_two_labels_; }
    /// Whether they then differ on some arc.
    [[nodiscard]] bool do_labels_differ() const { return has_two_labels_ && shapes_.do_differ; }

    [[nodiscard]] const Labels& inputs() const { return sides_[0]; }
    /// Whether it has collected `outputs()`, as it does unless they are sure to repeat the inputs.
    [[nodiscard]] bool has_outputs() const { return has_two_labels_ && expects_outputs_; }
    [[nodiscard]] const Labels& outputs() const { return sides_[1]; }

private:
    /// What the arcs show about their fourth field.
    struct Shapes {
        bool has_three_fields = false;
        bool has_five_fields = false;
        /// On some arc it does not repeat the third.
        bool do_differ = false;
        /// The first such, among the arcs of four fields. The rest is about those alone too.
        std::optional<std::string_view> first_difference;
        bool could_be_weights = true;
        /// The third and fourth fields are all whole numbers, or only the fourth.
        bool are_whole_numbers = true;
        bool end_in_whole_numbers = true;
    };

    void look();
    void note(const Line& line);
    [[nodiscard]] bool same_label(std::string_view a, std::string_view b) const;
    [[nodiscard]] bool is_plainly_transducer() const;
    [[nodiscard]] bool shows_two_labels() const;

    Input* input_;
    Dialect dialect_;
    bool is_told_acceptor_;
    bool wants_two_labels_;
    bool projects_;
    /// A line with both tabs and spaces is then split otherwise.
    bool expects_outputs_;
    Shapes shapes_;
    std::array<Labels, 2> sides_;
    bool has_two_labels_ = false;
};

}  // namespace brzo::att
