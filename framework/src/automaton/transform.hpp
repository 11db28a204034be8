/// \file
/// Operations from automaton to automaton that the framework keeps to itself.
#pragma once

#include "core/buffer.hpp"

#include <brzo/automaton.hpp>

#include <functional>

namespace brzo {

/// A builder that holds all of `automaton`, to add to.
Builder builder_from(const Automaton& automaton, Budget& budget);

/// The automaton of the reversed language. Where ⊗ does not commute, its lattice is the opposite
/// one, which no file can name.
Automaton mirror(const Automaton& automaton, Budget& budget);

/// `automaton` over `lattice`, with each degree replaced by `change(degree)`.
Automaton map_degrees(const Automaton& automaton, LatticePtr lattice,
                      const std::function<Degree(Degree)>& change, Budget& budget);

/// `automaton` over `alphabet`, which holds at least its letters.
Automaton over_alphabet(const Automaton& automaton, const Alphabet& alphabet, Budget& budget);

/// A byte for each state: whether a path leads from it to a final state.
Buffer<std::uint8_t> live_states(const Automaton& automaton, Budget& budget);

/// Calls `visit(transition)` for each transition of `source`, those into the sink included.
template <class Visit>
void for_each_transition(const Automaton& automaton, State source, Visit visit) {
    const Transitions stored = automaton.transitions(source);
    const std::optional<State> sink = automaton.sink();
    if (!sink) {
        for (const Transition transition : stored) visit(transition);
        return;
    }
    std::uint32_t at = 0;
    for (const Letter letter : automaton.letters()) {
        const bool is_stored = at < stored.size() && stored[at].letter == letter;
        visit(is_stored ? stored[at++] : Transition{letter, *sink, Degree::one});
    }
}

/// The number of transitions, those into the sink included.
std::size_t shown_transition_count(const Automaton& automaton);

}  // namespace brzo
