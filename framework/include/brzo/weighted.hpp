/// \file
/// Results with weighted transitions: deterministic automata with a degree on the initial state
/// and on each transition.
///
/// Those returned here have no dead state, so the empty language has no states. They are numbered
/// breadth-first, and are the same for any number of threads.
#pragma once

#include <brzo/engine.hpp>

namespace brzo {

/// Divides `vector` by the join of its entries, and returns that. If some entry cannot be divided,
/// the vector stays and the factor is one. Needs `require_division`.
Degree factorize(Vector& vector, Arithmetic& arithmetic);

/// For each state, the greatest degree of a word from it; zero where no word leads to it. Throws
/// `Unsupported` unless the lattice is a chain, and where a useful cycle is above one.
std::vector<Degree> best_futures(const Automaton& automaton, Budget& budget);

}  // namespace brzo
