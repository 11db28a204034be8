/// \file
/// What several writers need.
#include <brzo/format.hpp>

#include <fmt/core.h>

namespace brzo {

DegreeTexts::DegreeTexts(const Automaton& automaton, Budget& budget, Spell spell)
    : DegreeTexts(
          degrees_of(automaton), budget,
          spell ? std::move(spell)
                : [lattice = automaton.lattice()](Degree x) { return lattice->print(x); }) {
    if (automaton.sink()) (*this)(Degree::one);
}

DegreeTexts::DegreeTexts(std::span<const Degree> degrees, Budget& budget, Spell spell)
    : spell_(std::move(spell)), budget_(&budget) {
    constexpr std::size_t size = 1024;
    using Texts = std::vector<std::string>;
    const auto make = [&, model = budget](std::size_t number, Texts& texts) {
        Budget own = model;
        texts.clear();
        for (std::size_t at = number * size; at < degrees.size() && texts.size() < size; ++at) {
            own.tick(256 + texts.emplace_back(spell_(degrees[at])).size());
        }
    };
    const auto take = [&](std::size_t number, Texts& texts) {
        for (std::size_t at = 0; at < texts.size(); ++at) {
            add(degrees[number * size + at], std::move(texts[at]));
        }
        return true;
    };
    detail::in_order<Texts>((degrees.size() + size - 1) / size, budget, make, take);
}

const std::string& DegreeTexts::add(Degree degree, std::string text) {
    budget_->tick(16 + text.size());
    if (known_.size() <= index(degree)) known_.resize(std::size_t{index(degree)} + 1);
    return *(known_[index(degree)] = &texts_.emplace_back(std::move(text)));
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
