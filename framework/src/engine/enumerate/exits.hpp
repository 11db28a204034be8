#pragma once

#include "automaton/access_words.hpp"
#include "lattice/costs.hpp"

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

namespace brzo {

/// Each state's useful transitions, the most promising first. A search can then stop at the first
/// that is too poor, so a state with very many is cheap to visit again.
class Exits {
public:
    struct Exit {
        /// The best degree of a word that starts with it.
        Weight promise;
        Weight weight;
        Letter letter;
        State target;
        /// No word that starts with it, or with a later one, has fewer letters.
        std::uint32_t least_length;
    };

    /// `automaton` is over a chain, and `mirrored` is its mirror image. `arithmetic` must outlive
    /// this.
    Exits(const Automaton& automaton, const Automaton& mirrored, CostArithmetic& arithmetic);

    /// The best degree of a word from `state`.
    [[nodiscard]] Weight future(State state) const { return futures_[index(state)]; }

    /// They are sorted when first asked for, and stay valid until the next call.
    std::span<const Exit> of(State state);

private:
    struct Range {
        std::uint32_t first;
        std::uint32_t count;
    };

    Range sort_exits(State state);

    Automaton automaton_;
    CostArithmetic* arithmetic_;
    Buffer<Weight> futures_;
    /// For each state, a shortest word that leads to a final one, reversed.
    AccessWords ways_back_;
    Buffer<Range> ranges_;
    Buffer<Exit> exits_;
};

}  // namespace brzo
