/// \file
/// The kernel whose step only moves entries and ORs them, for 64 vectors at once, so that its cost
/// does not depend on how full they are. It suits a cdfa read backwards, as in Brzozowski's second
/// pass, where g(q) = f(δ(q, x)); and a classical automaton with large subsets.
#pragma once

#include "engine/explore/kernels/kernel.hpp"

namespace brzo {

/// Whether all degrees but the initial ones are zero or one, and no join of entries needs more
/// than an OR: either there is none, or entries have a single value, which joining keeps.
bool can_gather(const Automaton& automaton, Budget& budget);

/// The limbs of each vector of `gather_kernel`, before any squeezing.
std::size_t gather_width(const Automaton& automaton);

/// Needs `can_gather(automaton)`. Its vectors hold only the initial degrees. With `squeezes` it
/// stores them in the form `Squeezed`.
std::unique_ptr<Kernel> gather_kernel(const Automaton& automaton, bool squeezes, Budget& budget);

}  // namespace brzo
