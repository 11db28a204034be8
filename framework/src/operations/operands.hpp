/// \file
/// What the operations and the expressions share.
#pragma once

#include <brzo/operations.hpp>

#include <utility>

namespace brzo {

/// Both automata over the union of their alphabets. Throws unless they have one lattice.
std::pair<Automaton, Automaton> over_one_alphabet(const Automaton& first, const Automaton& second,
                                                  Budget& budget);

/// Whether every degree is zero or one.
bool is_crisp(const Automaton& automaton);

/// 1 ∨ x ∨ x² ∨ …, the degree of the empty word in the star of a language that gives it x.
/// Throws `Unsupported` where that does not settle.
Degree star_of_degree(const Lattice& lattice, Degree x, Budget& budget);

}  // namespace brzo
