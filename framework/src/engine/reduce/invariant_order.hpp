/// \file
/// Quasi-orders that tell which states can stand in for which. Unlike `QuasiOrder` they are sparse.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// A right invariant fuzzy quasi-order φ, as its rows: φ ∘ τ ≤ τ, and φ ∘ δx ≤ δx ∘ φ. So the
/// future of a is at least φ(a, b) times that of b.
using InvariantOrder = std::vector<Vector>;

constexpr std::size_t most_order_pairs = 32'000'000;

/// The greatest crisp one, which is the simulation preorder. Needs an idempotent join. Nothing
/// where finding it takes more than `most_pairs`.
std::optional<InvariantOrder> greatest_crisp_order(const Automaton& automaton, Budget& budget,
                                                   std::size_t most_pairs = most_order_pairs);

/// The greatest of all, or nothing as above. Needs a residuum and a meet in the lattice, or in the
/// finite one that it is the opposite of. It ends where the degrees close to a finite set. Unless
/// `most_pairs` is the greatest number, it also gives up where entries fall through very many.
std::optional<InvariantOrder> greatest_fuzzy_order(const Automaton& automaton, Budget& budget,
                                                   std::size_t most_pairs = most_order_pairs);

/// (σ ∘ φ, δx ∘ φ, τ). Nothing where that has more than `most_size` transitions.
std::optional<Automaton> saturated(const Automaton& automaton, const InvariantOrder& order,
                                   std::size_t most_size, Budget& budget);

/// `automaton` without the entries of σ, and of each row of a δx, that the others imply.
Automaton thinned(const Automaton& automaton, const InvariantOrder& order, Budget& budget);

}  // namespace brzo
