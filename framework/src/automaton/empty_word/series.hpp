/// \file
/// Cycles on the empty word in a lattice whose sums never settle, but may converge.
#pragma once

#include "automaton/empty_word/bundles.hpp"

namespace brzo {

/// Whether the empty word has a cycle, and the lattice a `star` to sum it with.
bool needs_series(const Unfolded& automaton, Budget& budget);

/// As `fold`, with each cycle summed as a geometric series. Throws `InputError` where the sum over
/// all paths does not converge absolutely.
Automaton fold_series(const Unfolded& automaton, Budget& budget);

}  // namespace brzo
