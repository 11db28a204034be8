#pragma once

#include "automaton/cdfa_table.hpp"
#include "engine/decide/bounds.hpp"
#include "engine/learn/test_tree.hpp"

#include <deque>

namespace brzo {

/// A guess at the minimal cdfa. Its states are *classes*: the leaves of a tree of tests, each with
/// the known vectors that reach it. One of them *represents* the class, and gives it its
/// transitions. So there are never more classes than the minimal cdfa has states, and a dead one.
///
/// The vectors that widen the bounds of their class are *kept*. The guess is right once every
/// successor of a kept vector lies within the bounds of the class that the guess has for it.
class Guess {
public:
    using Id = std::uint32_t;
    using Class = std::uint32_t;

    /// The class of the zero vector, to which all missing transitions lead.
    static constexpr Class dead = 0;

    /// A transition of a representative, with the vector that it leads to.
    struct Edge {
        Letter letter;
        Id target;
    };

    Guess(const Automaton& automaton, Budget& budget);

    [[nodiscard]] const VectorPool& vectors() const { return vectors_; }
    [[nodiscard]] const TestTree& tree() const { return tree_; }
    [[nodiscard]] std::size_t size() const { return classes_.size(); }
    [[nodiscard]] Class class_of(Id id) const { return members_[id].home; }
    [[nodiscard]] Degree final_degree(Class own) const {
        return tree_.final_degree(classes_[own].leaf);
    }
    [[nodiscard]] const Bounds& bounds(Class own) const { return classes_[own].bounds; }
    [[nodiscard]] Id representative(Class own) const { return classes_[own].representative; }
    /// Whether `vector` is itself in the antichain of `own`, which is quick to tell.
    [[nodiscard]] bool is_least_of(Class own, Entries vector) const {
        const std::optional<Id> id = vectors_.find(vector);
        return id && members_[*id].is_in_antichain && class_of(*id) == own;
    }

    /// The classes from here on have no edges yet.
    [[nodiscard]] Class first_without_edges() const {
        return static_cast<Class>(first_edges_.size() - 1);
    }
    [[nodiscard]] std::span<const Edge> edges(Class own) const {
        return {edges_.data() + first_edges_[own], edges_.data() + first_edges_[own + 1]};
    }
    /// Gives the first class without edges these.
    void add_edges(std::span<const Edge> edges);

    /// Puts `vector` into its class, which may be new, and keeps it if it widens the bounds there.
    /// It is known to get as far as `sifted` in the tree.
    Id add(Vector vector, TestTree::Node sifted);

    /// Splits the class of `source` if the guess does not lead from there to that of `target`.
    void reconcile(Id source, Letter letter, Id target);

    /// The vectors that were kept, or that moved to a new class, since the last call.
    std::vector<Id> take_unchecked() { return std::exchange(unchecked_, {}); }
    /// Notes that the successors of `id` are being checked against the guess as it is now.
    void mark_checked(Id id) { members_[id].checked_at = splits_; }
    /// The kept vectors whose class, or a successor's, has split since they were checked.
    [[nodiscard]] std::vector<Id> outdated() const;

    /// The classes that words lead to, but for the dead one.
    [[nodiscard]] Table table() const;

private:
    struct Member {
        Class home;
        std::uint32_t checked_at = 0;
        bool is_kept = false;
        bool is_in_antichain = false;
    };

    struct Leaf {
        TestTree::Node leaf;
        Id representative;
        std::uint32_t split_at = 0;
        std::vector<Id> members{};
        Bounds bounds{};
    };

    Class find_class(Id id, TestTree::Node node);
    void keep(Id id);
    void split(Class own, Letter letter, Class one, Class other);

    LatticePtr lattice_;
    Budget* budget_;
    std::size_t letter_count_;
    VectorPool vectors_;
    TestTree tree_;
    Spread in_hand_;
    Buffer<Member> members_;
    std::deque<Leaf> classes_;
    /// For each leaf of the tree.
    Buffer<Class> class_at_;
    Buffer<Edge> edges_;
    Buffer<std::size_t> first_edges_;
    std::vector<Id> unchecked_;
    std::uint32_t splits_ = 0;
    Id start_ = 0;
};

}  // namespace brzo
