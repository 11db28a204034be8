/// \file
/// Quasi-orders that tell which states can stand in for which. Unlike `QuasiOrder` they are sparse.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// A right invariant fuzzy quasi-order φ, as its rows: φ ∘ τ ≤ τ, and φ ∘ δx ≤ δx ∘ φ. So the
/// future of a is at least φ(a, b) times that of b.
using InvariantOrder = std::vector<Vector>;

/// The greatest crisp one, which is the simulation preorder. Needs an idempotent join. Nothing
/// where it has too many pairs.
std::optional<InvariantOrder> greatest_crisp_order(const Automaton& automaton, Budget& budget);

/// The greatest of all, or nothing as above. Needs a residuum and a meet in the lattice, or in the
/// finite one that it is the opposite of. It ends where the degrees close to a finite set.
std::optional<InvariantOrder> greatest_fuzzy_order(const Automaton& automaton, Budget& budget);

}  // namespace brzo
