/// \file
/// The kernel for a cdfa read backwards, as in Brzozowski's second pass. There a step only moves
/// entries, g(q) = f(δ(q, x)), so it needs no operation of the lattice.
#pragma once

#include "engine/kernels/kernel.hpp"

namespace brzo {

/// Whether `automaton` is the mirror image of a cdfa.
bool is_mirrored_cdfa(const Automaton& automaton, Budget& budget);

/// The limbs of each vector of `gather_kernel`.
std::size_t gather_width(const Automaton& automaton);

/// Needs `is_mirrored_cdfa(automaton)`. Its vectors hold only the initial degrees.
std::unique_ptr<Kernel> gather_kernel(const Automaton& automaton, Budget& budget);

}  // namespace brzo
