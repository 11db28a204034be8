/// \file
/// Removing the transitions on the empty word, which is the last stage of building an automaton.
#pragma once

#include "automaton/empty_word/bundles.hpp"

#include <optional>

namespace brzo {

/// σ ∘ E*, δx ∘ E*, and τ as it is, where E holds the transitions on the empty word. Nothing if
/// that takes more than `most_entries`. Throws `InputError` where E* does not settle.
std::optional<Automaton> fold(const Unfolded& automaton, std::size_t most_entries, Budget& budget);

/// Bundles the states that only the empty word enters, as at the start of the words in a union.
/// Their entries in any vector follow from those of the others, so no two vectors become one.
Unfolded bundle_unentered(const Unfolded& automaton, Budget& budget);

/// Bundles all states, as along a chain of optional letters. That alone would tell apart vectors
/// that have one closure, so transitions are first added that keep every vector closed. Needs an
/// idempotent join. Nothing if finding them takes more than `most_entries`.
std::optional<Unfolded> bundle_all(const Unfolded& automaton, std::size_t most_entries,
                                   Budget& budget);

/// Bundles all states without keeping the vectors closed. A vector still follows from the closure
/// of the last and the letter, so Nerode's automaton gains at most a state for each transition.
Unfolded bundle_unclosed(const Unfolded& automaton, Budget& budget);

/// `fold(automaton)`, unless that is far larger than `automaton`; then it is bundled first.
/// Only the last resort changes the Nerode automaton, and none changes the reverse one.
Automaton remove_empty_transitions(const Unfolded& automaton, Budget& budget);

}  // namespace brzo
