/// \file
/// What several writers need.
#include <brzo/format.hpp>

#include <fmt/core.h>

namespace brzo {

DegreeTexts::DegreeTexts(const Automaton& automaton, Budget& budget, Spell spell)
    : spell_(std::move(spell)), budget_(&budget) {
    if (!spell_) spell_ = [lattice = automaton.lattice()](Degree x) { return lattice->print(x); };
    for (const Degree degree : degrees_of(automaton)) add(degree);
}

const std::string& DegreeTexts::add(Degree degree) {
    const std::string& text = texts_.emplace_back(spell_(degree));
    if (known_.size() <= index(degree)) known_.resize(std::size_t{index(degree)} + 1);
    known_[index(degree)] = &text;
    budget_->tick(256 + text.size());
    return text;
}

void require_crisp(const Automaton& automaton, const Output& output, std::string_view format) {
    for (const Degree degree : degrees_of(automaton)) {
        if (degree == Degree::one) continue;
        output.refuse(fmt::format(
            "{} has no degrees, so it cannot hold the degree {}; save as YAML, JSON or AT&T text",
            format, quote(automaton.lattice()->print(degree))));
    }
}

void require_letters(const Automaton& automaton, const Output& output, std::string_view format,
                     const std::function<bool(const std::string&)>& is_fit) {
    const auto is_unwritable = [](char c) {
        return static_cast<unsigned char>(c) < ' ' && c != '\t';
    };
    for (const std::string& letter : automaton.alphabet()) {
        output.budget().tick(16 + letter.size());
        if (!letter.empty() && std::ranges::none_of(letter, is_unwritable) && is_fit(letter)) {
            continue;
        }
        output.refuse(fmt::format(
            "{} cannot hold the letter {}, which is reserved there or would be misread; "
            "rename it, or save as YAML",
            format, quote(letter)));
    }
}

std::vector<Letter> unused_letters(const Automaton& automaton, Budget& budget) {
    std::vector<bool> is_used(automaton.letters().size(), automaton.sink().has_value());
    for (const State state : automaton.states()) {
        const Transitions transitions = automaton.transitions(state);
        for (const Transition transition : transitions) is_used[index(transition.letter)] = true;
        budget.tick(1 + transitions.size());
    }
    std::vector<Letter> unused;
    for (const Letter letter : automaton.letters()) {
        if (!is_used[index(letter)]) unused.push_back(letter);
    }
    return unused;
}

Vector matrix_row(const Automaton& automaton, State source, Letter letter) {
    Vector row;
    for (const Transition transition : automaton.transitions(source, letter)) {
        row.push_back({transition.target, transition.degree});
    }
    const std::optional<State> sink = automaton.sink();
    if (row.empty() && sink) row.push_back({*sink, Degree::one});
    return row;
}

void write_dense(const Automaton& automaton, Output& output, const Vector& vector,
                 DegreeTexts& texts, std::string_view separator) {
    auto next = vector.begin();
    for (const State state : automaton.states()) {
        const bool is_listed = next != vector.end() && next->state == state;
        output.write(index(state) == 0 ? "" : separator,
                     texts(is_listed ? next++->degree : Degree::zero));
    }
}

}  // namespace brzo
