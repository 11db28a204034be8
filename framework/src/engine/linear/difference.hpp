#pragma once

#include <brzo/automaton.hpp>

namespace brzo::linear {

/// A word whose degrees differ in two automata over one alphabet, or nothing where there is none
/// (Tzeng). Both answers are certain. The word is nearly always a shortest one; making sure of that
/// takes longer. The lattice must be one that `is_linear`.
std::optional<Word> find_difference(const Automaton& left, const Automaton& right,
                                    bool wants_shortest_word, Budget& budget);

}  // namespace brzo::linear
