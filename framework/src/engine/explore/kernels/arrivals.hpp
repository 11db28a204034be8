#pragma once

#include "engine/explore/kernels/kernel.hpp"

namespace brzo {

/// An *arrival* is a pair (letter, target) that occurs in an automaton. They are numbered in that
/// order.
///
/// A sparse step marks the arrivals of the active states' transitions in a bit set. Reading that
/// set back yields the successors on all letters, each sorted, with no sorting and no work for
/// letters that do not occur. Each letter starts a new limb of the set.
struct Arrivals {
    /// Some arrivals that share a limb of the bit set.
    struct Marks {
        Limb bits;
        std::uint32_t limb;
    };

    /// What a limb of the bit set stands for.
    struct Run {
        Letter letter;
        std::uint32_t first_arrival;
    };

    /// Marks only the transitions for which `counts(degree)`.
    Arrivals(const Automaton& automaton, const std::function<bool(Degree)>& counts, Budget& budget);

    Buffer<Run> runs;
    Buffer<std::uint32_t> targets;
    /// The arrival of each transition.
    Buffer<std::uint32_t> of_transition;
    /// State q has the marks `first_marks[q]` … `first_marks[q + 1] - 1`.
    Buffer<std::uint32_t> first_marks;
    Buffer<Marks> marks;
};

}  // namespace brzo
