/// \file
/// Where the turns of one word lead, whatever their degrees. All of it is sparse.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// States in order.
using StateSet = std::vector<State>;

StateSet without(const StateSet& states, const StateSet& others);

class Turns {
public:
    /// All three must outlive it.
    Turns(const Automaton& automaton, const Word& word, Budget& budget)
        : automaton_(&automaton), word_(&word), budget_(&budget) {}

    /// Where one turn leads.
    [[nodiscard]] StateSet after(StateSet states) const { return step(std::move(states), false); }

    /// `states` and all that turns lead to from them.
    [[nodiscard]] StateSet closure(StateSet states) const;

    /// Those of `states` that lie on a cycle of turns within them, or between two.
    [[nodiscard]] StateSet core(StateSet states) const;

    /// Those of `states` that paths within them reach after any number of turns. With `is_free`,
    /// only transitions of degree one count.
    [[nodiscard]] StateSet lasting(StateSet states, bool is_free) const;

private:
    [[nodiscard]] StateSet step(StateSet states, bool is_free) const;

    const Automaton* automaton_;
    const Word* word_;
    Budget* budget_;
};

}  // namespace brzo
