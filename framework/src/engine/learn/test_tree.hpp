/// \file
/// A *test* is a backward vector t, and a forward vector f scores f ∘ t. Vectors that score
/// differently have different futures (Kearns and Vazirani).
#pragma once

#include "engine/decide/stepper.hpp"

#include <unordered_map>

namespace brzo {

/// A vector for looking up. There may be one for each state of the result, so it is kept short.
class Test {
public:
    Test(const Vector& vector, std::size_t states);

    Degree operator[](State state) const;
    [[nodiscard]] Vector entries() const;

private:
    struct Block {
        std::uint32_t states = 0;  ///< A bit for each of 32.
        std::uint32_t entries_before = 0;
    };

    /// Its states: in blocks, or in order where they are very few.
    std::vector<Block> blocks_;
    std::vector<State> states_;
    /// One for each of its states, or one for all.
    std::vector<Degree> degrees_;
};

/// Has a test at each inner node, τ at the root, and a branch for each score that has been seen.
class TestTree {
public:
    using Node = std::uint32_t;
    static constexpr Node root = 0;

    TestTree(const Automaton& automaton, Budget& budget);

    [[nodiscard]] bool is_leaf(Node node) const { return nodes_[node].test == no_test; }
    /// The score at the root of all that reaches `node`.
    [[nodiscard]] Degree final_degree(Node node) const { return nodes_[node].final; }

    /// Follows the branches of `vector` from `node`, to a leaf or until one is missing.
    Node sift(Entries vector, Node node, Arithmetic& arithmetic) const;
    /// Adds the branch of `vector` that is missing at `node`, and returns its leaf.
    Node branch(Entries vector, Node node);

    /// Gives `leaf` the test δx ∘ t, where t is the test that parts the leaves `one` and `other`.
    void split(Node leaf, Letter letter, Node one, Node other);
    /// Gives `leaf` the test δx ∘ 1, whose score is the factor of f ∘ δx. That depends on the
    /// future of f alone only if the automaton is pushed.
    void split_by_factor(Node leaf, Letter letter);

private:
    static constexpr std::uint32_t no_test = ~0U;

    struct Place {
        Node parent;
        Degree final;
        std::uint32_t test = no_test;
        std::vector<std::pair<Degree, Node>> branches{};
    };

    Degree score(Entries vector, Node node, Arithmetic& arithmetic) const;
    void put_test_before(Node leaf, Letter letter, std::uint32_t test);
    Vector step_back(const Test& test, Letter letter);

    Automaton mirror_;
    Arithmetic arithmetic_;
    /// No score can exceed one.
    bool is_one_greatest_ = true;
    std::vector<Place> nodes_;
    std::vector<Test> tests_;
    /// The number of the vector of ones among them, once it is needed.
    std::uint32_t ones_ = no_test;
    /// The test δx ∘ t, by the number of t and by x. Many leaves split on the same.
    std::unordered_map<std::uint64_t, std::uint32_t> test_before_;
    /// Zero between uses.
    Buffer<Degree> sums_;
};

}  // namespace brzo
