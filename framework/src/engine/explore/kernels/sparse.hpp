/// \file
/// Vectors as lists of their entries, for automata with many states of which few are active.
#pragma once

#include "engine/explore/kernels/codes.hpp"
#include "engine/explore/kernels/kernel.hpp"
#include "engine/explore/kernels/ranks.hpp"

namespace brzo {

/// With `codes` the lattice's operations are table look-ups. Without, this is the general kernel,
/// which works for every automaton: it adds costs in machine integers where the lattice declares
/// them, and else keeps whole degrees and caches their operations.
std::unique_ptr<Kernel> sparse_kernel(const Automaton& automaton, const std::optional<Codes>& codes,
                                      Budget& budget);

/// The same with `ranks`, whose operations need no table.
std::unique_ptr<Kernel> sparse_ranked_kernel(const Automaton& automaton, const Ranks& ranks,
                                             Budget& budget);

/// The general kernel, dividing each successor as `factorize` does. Vectors whose costs round to
/// the same multiples of a `tolerance` are alike.
std::unique_ptr<Kernel> factorizing_kernel(const Automaton& automaton, Budget& budget,
                                           double tolerance = 0);

}  // namespace brzo
