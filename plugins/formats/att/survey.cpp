#include "survey.hpp"

namespace brzo::att {

Survey::Survey(Input& input)
    : input_(&input),
      budget_(&input.budget()),
      dialect_(dialect_of(input.options())),
      is_told_acceptor_(input.options().flag("acceptor")),
      wants_two_labels_(arcs::wants_two_labels(input)),
      projects_(!input.options().text("project").empty()),
      expects_outputs_(wants_two_labels_ || projects_ || find_output_symbols(input)) {
    while (!look()) {
    }
    has_two_labels_ = shows_two_labels();
}

Survey::Keys::Keys(const Line& line) : size(line.size()) {
    for (std::size_t at = 0; at < size; ++at) {
        std::construct_at(&fields.at(at), line[at]);  // A copy would wait for the stores.
    }
}

/// False where it turned out to be a transducer too late for a line that was split already.
bool Survey::look() {
    shapes_ = {};
    found_ = {};
    const auto prepare = [may_mix = may_have_spaces(dialect_)](std::string_view text) {
        bool is_mixed = false;
        const Line words = words_of(text, is_mixed);
        if ((is_mixed && may_mix) || words.size() > 5 || words[0] == "--") return Keys(text);
        return Keys(words);
    };
    bool has_mixed_line = false;
    bool is_void = false;
    const auto take = [&](const Keys& line) {
        if (is_void) return;
        has_mixed_line |= line.size == 0;
        line.size == 0 ? note(split_again(line.fields[0].name())) : note(line);
        if (expects_outputs_ || !is_plainly_transducer()) return;
        expects_outputs_ = true;
        is_void = has_mixed_line;
    };
    // Looking up mostly waits for memory, so lines queue while theirs is fetched.
    std::array<Keys, 16> queue;
    std::size_t count = 0;
    input_->for_each_line(prepare, [&](const Keys& line) {
        prefetch(line);
        Keys& place = queue.at(count % queue.size());
        if (count++ >= queue.size()) take(place);
        place = line;
    });
    for (std::size_t at = count - std::min(count, queue.size()); at < count; ++at) {
        take(queue.at(at % queue.size()));
    }
    return !is_void;
}

inline void Survey::prefetch(const Keys& line) const {
    const auto& [source, second, third, fourth, fifth] = line.fields;
    if (line.size == 2) found_.weights.prefetch(second);
    if (line.size < 3) return;
    found_.states.prefetch(second);
    found_.inputs.prefetch(third);
    if (line.size > 3 && fourth != third) found_.outputs.prefetch(fourth);
    if (line.size > 4) found_.weights.prefetch(fifth);
}

Survey::Keys Survey::split_again(std::string_view text) const {
    const Line line = fields_of(text, dialect_, expects_outputs_);
    if (line[0] == "--") {
        input_->fail(line[0], "a second automaton starts here, and a file holds only one");
    }
    if (line.size() > 5) {
        input_->fail(line[5], "a line has at most five fields: FROM TO LABEL LABEL WEIGHT");
    }
    return Keys(line);
}

inline std::uint32_t Survey::state(const Names::Key& field) {
    if (field.is_number()) return found_.states.add(field, *budget_);
    if (is_digits(field.name())) {
        return found_.states.add(Names::Key(plain_number(field.name())), *budget_);
    }
    if (!found_.first_bad) found_.first_bad = field.name();
    return bad_state;
}

void Survey::note(const Keys& line) {
    const auto& fields = line.fields;
    if (found_.lines.empty()) {
        found_.first_state = fields[0].name();
        if (is_fomas_kin(dialect_) || dialect_ == Dialect::k2) state(Names::Key("0"));
    }
    arcs::Arc arc{state(fields[0]), absent, absent, absent, Degree{absent}};
    if (line.size <= 2) {
        arc.input = static_cast<std::uint32_t>(found_.finals.size());
        found_.finals.push_back(fields[0].name());
    } else {
        arc.target = state(fields[1]);
        note_labels(line, arc);
    }
    if (line.size == 2 || line.size == 5) {
        arc.weight = Degree{found_.weights.add(fields[line.size - 1], *budget_)};
    }
    found_.lines.push_back(arc);
}

inline void Survey::note_labels(const Keys& line, arcs::Arc& arc) {
    const auto& [source, target, third, fourth, fifth] = line.fields;
    arc.input = found_.inputs.add(third, *budget_);
    if (arc.input == found_.repeated.size()) found_.repeated.push_back(absent);
    shapes_.has_three_fields |= line.size == 3;
    if (line.size == 3) return;
    if (line.size == 5 && !shapes_.first_fifth) shapes_.first_fifth = fifth.name();
    const std::size_t known = found_.outputs.all().size();
    if (third == fourth) {
        std::uint32_t& same = found_.repeated[arc.input];
        if (same == absent) same = found_.outputs.add(fourth, *budget_);
        arc.output = same;
    } else {
        arc.output = found_.outputs.add(fourth, *budget_);
        const bool is_telling = !shapes_.do_differ || (line.size == 4 && !shapes_.first_difference);
        if (is_telling && !same_label(third.name(), fourth.name())) {
            shapes_.do_differ = true;
            if (line.size == 4) shapes_.first_difference = fourth.name();
        }
    }
    // A fifth field anywhere settles the matter, so the arcs that have one need no look.
    if (line.size == 5) return;
    if (arc.output == known) note_new_fourth(fourth.name());
    shapes_.are_whole_numbers = shapes_.are_whole_numbers && is_digits(third.name());
}

void Survey::note_new_fourth(std::string_view field) {
    shapes_.could_be_weights = shapes_.could_be_weights && !wants_two_labels_ &&
                               (is_number(field) || input_->find_degree(field));
    const bool is_whole = is_digits(field);
    shapes_.end_in_whole_numbers &= is_whole || field == k2_final;
    shapes_.are_whole_numbers &= is_whole;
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
    return shapes_.first_fifth || !shapes_.could_be_weights ||
           (is_fomas_kin(dialect_) && !shapes_.has_three_fields);
}

bool Survey::shows_two_labels() const {
    if (is_told_acceptor_ || shapes_.has_three_fields) return false;
    if (shapes_.first_fifth || is_fomas_kin(dialect_)) return true;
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
