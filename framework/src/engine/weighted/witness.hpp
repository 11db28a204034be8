/// \file
/// Witnesses that factorization never ends, or that no deterministic automaton exists.
/// docs/weighted.md has the argument.
#pragma once

#include "engine/weighted/loop.hpp"

#include <brzo/engine.hpp>

namespace brzo {

/// The words u vⁿ y zᵐ … w, on which no path has the best rate in every loop.
struct Witness {
    struct Piece {
        Word before;
        Word loop;
        Rate best;
    };

    std::vector<Piece> pieces;
    /// In the last loop, the best rate that is left to the paths that had the best in the others.
    Rate lesser;

    /// For a language: w, and with one loop an ending that has the best rate.
    Word ending;
    Word best_ending;

    /// For factorization, which needs only one loop: states that it enters at each rate.
    State best_state{};
    State lesser_state{};
};

/// Why no deterministic automaton has the language of `automaton`.
Infinite no_weighted_result(const Witness& witness, const Automaton& automaton);

/// Why factorization never ends. Backwards, `automaton` is the mirror that it explored.
Infinite endless_factorization(const Witness& witness, const Automaton& automaton,
                               Direction direction);

}  // namespace brzo
