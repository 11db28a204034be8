#include "survey.hpp"

namespace brzo::att {

Survey::Survey(Input& input)
    : input_(&input),
      dialect_(dialect_of(input.options())),
      is_told_acceptor_(input.options().flag("acceptor")),
      wants_two_labels_(arcs::wants_two_labels(input)),
      projects_(!input.options().text("project").empty()),
      expects_outputs_(wants_two_labels_ || projects_ || find_output_symbols(input)) {
    look();
    if (!expects_outputs_ && is_plainly_transducer()) {
        expects_outputs_ = true;
        look();
    }
    has_two_labels_ = shows_two_labels();
}

void Survey::look() {
    shapes_ = {};
    sides_ = {};
    input_->for_each_line([&](std::string_view text) {
        // Else it is about to start again.
        if (expects_outputs_ || !is_plainly_transducer()) {
            note(fields_of(text, dialect_, expects_outputs_));
        }
    });
}

void Survey::note(const Line& line) {
    if (line[0] == "--") {
        input_->fail(line[0], "a second automaton starts here, and a file holds only one");
    }
    if (line.size() > 5) {
        input_->fail(line[5], "a line has at most five fields: FROM TO LABEL LABEL WEIGHT");
    }
    if (line.size() < 3) return;
    sides_[0].add_arc(line[2], input_->budget());
    shapes_.has_three_fields |= line.size() == 3;
    if (line.size() == 3) return;
    if (expects_outputs_) sides_[1].add_arc(line[3], input_->budget());
    const bool differs = !same_label(line[2], line[3]);
    shapes_.do_differ |= differs;
    shapes_.has_five_fields |= line.size() == 5;
    if (line.size() == 5) return;
    if (differs && !shapes_.first_difference) shapes_.first_difference = line[3];
    shapes_.could_be_weights = shapes_.could_be_weights && !wants_two_labels_ &&
                               (is_number(line[3]) || input_->find_degree(line[3]));
    shapes_.end_in_whole_numbers &= is_digits(line[3]) || line[3] == k2_final;
    shapes_.are_whole_numbers &= is_digits(line[2]) && is_digits(line[3]);
}

bool Survey::same_label(std::string_view a, std::string_view b) const {
    const auto is_empty = [&](std::string_view label) {
        return is_epsilon(label, dialect_) ||
               (dialect_ == Dialect::k2 && (label == "0" || label == k2_final));
    };
    return a == b || (is_empty(a) && is_empty(b));
}

/// Whether no further line can make an acceptor of the file.
bool Survey::is_plainly_transducer() const {
    if (is_told_acceptor_ || !shapes_.do_differ) return false;
    return shapes_.has_five_fields || !shapes_.could_be_weights ||
           (is_fomas_kin(dialect_) && !shapes_.has_three_fields);
}

bool Survey::shows_two_labels() const {
    if (is_told_acceptor_ || shapes_.has_three_fields) return false;
    if (shapes_.has_five_fields || is_fomas_kin(dialect_)) return true;
    if (dialect_ == Dialect::k2) return false;  // It prints a score on every arc.
    if (!shapes_.first_difference || !shapes_.could_be_weights) return true;
    if (projects_) return shapes_.end_in_whole_numbers;
    if (shapes_.are_whole_numbers) {
        warn(
            "the fourth field is read as a weight, but fstprint writes a transducer's output "
            "label so; say which with " +
                mention("acceptor", "true") + ", or with " +
                mention("lattice", "transducer", "-l") + ", " + mention("pairs", "true") + " or " +
                mention("project"),
            input_->place(*shapes_.first_difference));
    }
    return false;
}

}  // namespace brzo::att
