/// \file
/// Fuzzy simulations between automata (Ćirić, Ignjatović, Damljanović and Bašić).
#pragma once

#include <brzo/engine.hpp>

#include <optional>
#include <vector>

namespace brzo {

struct SimulationOptions {
    /// The conditions must also hold with the two automata swapped.
    bool is_bisimulation = false;
    /// Backwards it is that of the reversed automata, so ⊗ must commute.
    Direction direction = Direction::forward;
    /// Without it, the rounds go on until one changes nothing, which may be never.
    std::optional<std::uint64_t> most_rounds{};
};

/// A fuzzy relation φ from the states of A to those of B.
struct FuzzySimulation {
    /// The degree to which `b` simulates `a`.
    [[nodiscard]] Degree operator()(State a, State b) const {
        return degrees[index(a) * columns + index(b)];
    }

    /// A row for each state of A.
    std::vector<Degree> degrees;
    std::size_t columns = 0;
    /// ⋀ over a of σ(a) → ⋁ over b of σ(b) ⊗ φ(a, b), and for a bisimulation its meet with the
    /// converse. It is at most the degree to which A is included in B, or equal to B.
    Degree norm = Degree::zero;
    /// The rounds that have changed it.
    std::uint64_t rounds = 0;
    /// Whether another would change nothing. If not, the norm holds for words of `rounds` letters
    /// or fewer.
    bool is_stable = false;
};

/// The budget ran out while the rounds still lowered φ.
struct Unsettled : LimitReached {
    Unsettled(const LimitReached& reached, std::uint64_t complete)
        : LimitReached(reached), rounds(complete) {}

    std::uint64_t rounds;
};

/// Starts at φ(a, b) = τ(a) → τ(b). A round lowers that to δx(a, a′) → ⋁ over b′ of
/// δx(b, b′) ⊗ φ(a′, b′), for all x and a′, with the φ of the round before. The automata are over
/// one lattice, which needs `require_residuum`, and are compared over the letters of both.
FuzzySimulation greatest_simulation(const Automaton& from, const Automaton& to,
                                    const SimulationOptions& options, Budget& budget);

}  // namespace brzo
