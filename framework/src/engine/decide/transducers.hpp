#pragma once

#include <brzo/engine.hpp>

namespace brzo {

/// A shortest input for which a path of `left` and one of `right` write different strings.
std::optional<Word> input_written_apart(const Automaton& left, const Automaton& right,
                                        Budget& budget);

/// `decide_equivalence` for exact transducers over one alphabet. `by_words` is what decides for any
/// lattice, which here seldom ends unless they differ.
Equivalence decide_for_transducers(const Automaton& left, const Automaton& right,
                                   const std::function<Equivalence(Budget&)>& by_words,
                                   Budget& budget);

/// Deterministic, and for a transducer with one string in each degree.
bool is_sequential(const Automaton& automaton);

}  // namespace brzo
