/// \file
/// The conditions on a right invariant relation, which are also those on a simulation.
#pragma once

#include "automaton/vector_sum.hpp"
#include "engine/reduce/invariant_order.hpp"

#include <map>

namespace brzo {

/// Lowers single rows of a relation φ to what the conditions allow.
class Narrowing {
public:
    /// `automaton` must outlive it.
    Narrowing(const Automaton& automaton, InvariantOrder start, Budget& budget);

    /// Makes each entry of the `row` of `a` the greatest with φ(a, b) ⊗ τ(b) ≤ τ(a).
    void begin_row(State a, Vector& row);

    /// Lowers them until φ(a, b) ⊗ δx(b, c) ≤ (δx ∘ `rows`)(a, c), and drops the zeros. Tells
    /// whether that changed the row, which may be one of `rows`.
    bool narrow_row(State a, Vector& row);

    /// How many distinct degrees it has lowered others to.
    [[nodiscard]] std::size_t degree_count() const { return degree_count_; }

    InvariantOrder rows;

private:
    bool read_up_to(Letter letter, Vector& row);
    bool lower(Degree& z, Degree x, Degree y);
    Degree residuum(Degree x, Degree y);

    const Automaton* automaton_;
    Arithmetic arithmetic_;
    /// A row of δx ∘ φ.
    VectorSum reach_;
    /// For each entry of the row in hand, its state's transitions on the letters to come.
    std::vector<Transitions> unread_;

    /// The lattice that has the residuum, and its elements if the automaton's is its opposite.
    LatticePtr base_;
    Arithmetic in_base_;
    std::vector<Degree> elements_;
    std::map<std::pair<Degree, Degree>, Degree> residua_;

    std::vector<bool> is_seen_;
    std::size_t degree_count_ = 0;
};

}  // namespace brzo
