/// \file
/// Shortens the closures of transitions on the empty word, by adding states.
#pragma once

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

namespace brzo {

/// An automaton that still has transitions on the empty word.
struct Unfolded {
    /// The letter of `empty` whose transitions may be taken any number of times.
    static constexpr Letter repeated{0};
    /// The letter of those that may only come first.
    static constexpr Letter leading{1};

    /// All but those transitions.
    Automaton visible;
    /// Only those, on the same states.
    Automaton empty;
};

/// For each state, whether it is initial or the target of a transition.
Buffer<bool> entered_states(const Automaton& automaton, Budget& budget);

/// An equivalent of `source` in which the empty word leads from each state to only a few others,
/// and on from there only through those that are `is_stop` or are needed to close a cycle.
///
/// A *bundle* is a new state that stands for several, and has the transitions and final degrees of
/// them all. The old states take theirs from `kept`, which is `source.visible` or differs from it
/// only by steps on the empty word.
Unfolded bundle(const Unfolded& source, const Automaton& kept, Buffer<bool> is_stop,
                Budget& budget);

}  // namespace brzo
