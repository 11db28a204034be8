#pragma once

#include "engine/decide/search.hpp"
#include "engine/explore/vector_search.hpp"

namespace brzo {

/// A breadth-first search through pairs of states. It determinizes both sides as far as it needs.
/// For equality it skips the pairs whose agreement follows from earlier pairs (Hopcroft and Karp),
/// which never hides a shorter word.
class PairSearch final : public Search {
public:
    PairSearch(const Automaton& left, const Automaton& right, Relation relation, const Plan& plan,
               Budget& budget);

    Verdict advance() override;
    [[nodiscard]] Word word() const override;
    [[nodiscard]] bool goes_by_length() const override { return true; }
    [[nodiscard]] std::uint64_t work() const override {
        return left_.work() + left_.kernel_steps() + right_.work() + right_.kernel_steps();
    }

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
    bool is_new(const Pair& pair);
    void add_successors(std::uint32_t parent);
    std::uint32_t root(std::uint32_t member);

    VectorSearch left_;
    VectorSearch right_;
    LatticePtr lattice_;
    Relation relation_;
    std::optional<Degree> tiny_;
    Budget* budget_;
    Buffer<Pair> pairs_;
    std::size_t next_ = 0;
    /// For `at_most`: the positions in `pairs_`.
    IdTable positions_;
    /// For `equal`: a union-find forest over the states of both sides, interleaved.
    Buffer<std::uint32_t> parents_;
};

}  // namespace brzo
