#pragma once

#include "engine/explore/vector_search.hpp"

namespace brzo {

/// A breadth-first search for a word to which two automata over one alphabet give different
/// degrees. It determinizes both as far as it needs, and skips the pairs of states whose agreement
/// follows from earlier pairs (Hopcroft and Karp), which never hides a shorter word.
class PairSearch {
public:
    enum class Verdict : std::uint8_t { open, equivalent, different, inexact };

    /// The search ends as `inexact` where both sides give a word the degree `tiny`.
    PairSearch(const Automaton& left, const Automaton& right, std::optional<Degree> tiny,
               Budget& budget);

    /// Does a little more work.
    Verdict advance();

    /// The word that the search is at. All shorter ones agree.
    [[nodiscard]] Word word() const;

    [[nodiscard]] std::uint64_t work() const { return left_.work() + right_.work() + 60 * next_; }

private:
    /// The state of one side, counted from 1; 0 is the dead state.
    using Node = std::uint32_t;

    struct Pair {
        Node left;
        Node right;
        std::uint32_t parent;
        Letter letter;
    };

    void add(const Pair& pair);
    void add_successors(std::uint32_t parent);
    std::uint32_t root(std::uint32_t member);

    VectorSearch left_;
    VectorSearch right_;
    std::optional<Degree> tiny_;
    Budget* budget_;
    Buffer<Pair> pairs_;
    std::size_t next_ = 0;
    /// A union-find forest over the states of both sides, interleaved.
    Buffer<std::uint32_t> parents_;
};

}  // namespace brzo
