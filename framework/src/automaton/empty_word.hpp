#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// Folds transitions on the empty word into `automaton`: σ ∘ E*, δx ∘ E*, and τ as it is.
/// `empty` has the same states and one letter, whose matrix is E.
/// Throws `InputError` where E* does not settle.
Automaton remove_empty_transitions(const Automaton& automaton, const Automaton& empty,
                                   Budget& budget);

}  // namespace brzo
