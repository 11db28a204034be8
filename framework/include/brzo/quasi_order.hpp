/// \file
/// Fuzzy quasi-orders on states, for the methods that explore an automaton through one.
#pragma once

#include <brzo/automaton.hpp>

#include <vector>

namespace brzo {

/// A fuzzy relation φ on the states of an automaton over a residuated lattice.
class QuasiOrder {
public:
    /// The greatest relation. Throws `Unsupported` where the lattice has no residuum.
    QuasiOrder(const Automaton& automaton, Budget& budget);

    /// The greatest right invariant quasi-order: φ ∘ τ ≤ τ, and φ ∘ δx ≤ δx ∘ φ for each letter.
    /// Over an infinite lattice the search for it may never settle.
    static QuasiOrder greatest_right_invariant(const Automaton& automaton, Budget& budget);

    [[nodiscard]] Degree operator()(State a, State b) const {
        return columns_[index(b) * size_ + index(a)];
    }

    /// Lowers each φ(a, b) to at most x → bound(a). Tells whether that changed anything.
    bool restrict(State b, Degree x, const Vector& bound);

    /// Lowers each φ(a, b) to at most f(b) → f(a).
    void restrict_by(const Vector& f);

    /// δx ∘ φ, as its column for each state c: the vector of (δx ∘ φ)(a, c) over a.
    [[nodiscard]] std::vector<Vector> after(Letter x);

    /// The cdfa that starts at σ ∘ φ, steps f ↦ f ∘ δx ∘ φ and has the final degrees f ∘ τ.
    /// With `children`, after `merge_children`.
    [[nodiscard]] Automaton determinize(bool children);

private:
    /// The automaton (σ ∘ φ, δx ∘ φ, τ).
    Automaton apply();

    Automaton automaton_;
    Arithmetic arithmetic_;
    std::size_t size_;
    std::vector<Degree> columns_;
};

}  // namespace brzo
