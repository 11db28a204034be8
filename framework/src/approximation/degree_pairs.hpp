/// \file
/// The pairs of degrees that two automata give to words.
#pragma once

#include "core/hash.hpp"
#include "engine/decide/lazy_cdfa.hpp"

#include <brzo/measures.hpp>

namespace brzo {

/// Two operands over the letters of both.
struct Compared {
    /// Throws unless they have one lattice, which keeps its laws.
    Compared(const Automaton& first, const Automaton& second, Budget& budget);

    [[nodiscard]] const Lattice& lattice() const { return *left.lattice(); }
    [[nodiscard]] Example example(const Word& word, Budget& budget) const;

    Automaton left;
    Automaton right;
};

/// Finds each pair once, with its first shortest word. It goes through pairs of states
/// breadth-first, and determinizes both sides as far as it comes.
class DegreePairs {
public:
    /// The two have one alphabet. `budget` must outlive it.
    DegreePairs(const Automaton& left, const Automaton& right, Budget& budget);

    [[nodiscard]] bool is_done() const { return next_ == nodes_.size(); }

    /// Takes one more pair of states, and gives their degrees if those are new.
    std::optional<IdPair<Degree, Degree>> advance();

    /// The word of the pair that was taken last.
    [[nodiscard]] Word word() const;

private:
    struct Node {
        State left;
        State right;
        std::uint32_t parent;
        Letter letter;
    };

    LazyCdfa left_;
    LazyCdfa right_;
    Budget* budget_;
    /// In order of discovery, so those from `next_` on are the queue.
    PairTable<Node, &Node::left, &Node::right> nodes_;
    std::uint32_t next_ = 0;
    PairTable<IdPair<Degree, Degree>> degrees_;
};

}  // namespace brzo
