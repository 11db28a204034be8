/// \file
/// Follows two paths for one input, by the pair of their states and the delay between their
/// outputs.
#pragma once

#include "automaton/access_words.hpp"
#include "automaton/transform.hpp"
#include "core/hash.hpp"

#include <brzo/outputs.hpp>

#include <array>

namespace brzo {

/// A string for each of two paths.
struct StringPair {
    Outputs::String left;
    Outputs::String right;
    friend bool operator==(const StringPair&, const StringPair&) = default;
};

/// A breadth-first search through two transducers over one alphabet.
///
/// A *delay* is what the paths have written beyond their common prefix. As left⁻¹ · right it lies
/// in the free group, which each step permutes. So whatever tells a pair's delays apart tells two
/// given ones apart, and a cycle that keeps two keeps all on their *line*, a coset of a cyclic
/// group. A pair therefore needs only three: two, and one off their line (after Allauzen and
/// Mohri).
class PairWalk {
public:
    static constexpr std::uint32_t none = no_parent;

    struct Node {
        State left;
        State right;
        StringPair delay;
        /// The last step: what it wrote, and where from.
        StringPair written;
        std::uint32_t parent;
        Letter letter;
    };

    struct Pair {
        State first;
        State second;
        /// Those that are kept, and then `none`.
        std::array<std::uint32_t, 3> nodes{none, none, none};
    };

    enum class Offer : std::uint8_t { kept, known, needless };

    /// `budget` must outlive it.
    PairWalk(Automaton left, Automaton right, Budget& budget);

    [[nodiscard]] const Outputs& outputs() const { return *outputs_; }
    /// In order of discovery, so they are the queue.
    [[nodiscard]] const Buffer<Node>& nodes() const { return nodes_; }
    [[nodiscard]] const PairTable<Pair>& pairs() const { return pairs_; }
    /// The number of the pair of `node`, which it has met.
    [[nodiscard]] std::uint32_t pair_of(const Node& node) const {
        return pairs_.find({node.left, node.right}).value();
    }

    Offer offer(const Node& node);

    /// Calls `visit(node)` for each two initial states and strings.
    template <class Visit>
    void for_each_start(Visit visit) const {
        for (const Entry own : left_.initial()) {
            for (const Entry other : right_.initial()) {
                for_each_writing({own.state, other.state, {}, {}, none, Letter{}}, own.degree,
                                 other.degree, visit);
            }
        }
    }

    /// Calls `visit(node)` for each node that one letter leads to from that of number `id`.
    template <class Visit>
    void for_each_step(std::uint32_t id, Visit visit) const {
        const Node from = nodes_[id];
        for_each_letter(from, [&](Transitions own_moves, Transitions other_moves) {
            for (const Transition own : own_moves) {
                for (const Transition other : other_moves) {
                    for_each_writing({own.target, other.target, from.delay, {}, id, own.letter},
                                     own.degree, other.degree, visit);
                }
            }
        });
    }

    /// About how many those are.
    [[nodiscard]] std::uint64_t count_steps(std::uint32_t id) const;

    /// Whether both paths can end at `node`, and have then written different strings.
    [[nodiscard]] bool ends_apart(const Node& node) const;

private:
    template <class Visit>
    void for_each_letter(const Node& from, Visit visit) const {
        Transitions own = left_.transitions(from.left);
        Transitions other = right_.transitions(from.right);
        budget_->tick(16 + own.size() + other.size());
        while (!own.empty() && !other.empty()) {
            if (own[0].letter == other[0].letter) {
                visit(take_letter(own), take_letter(other));
            } else {
                ++(own[0].letter < other[0].letter ? own : other).first;
            }
        }
    }

    /// Lets `node` write each string of the two degrees.
    template <class Visit>
    void for_each_writing(Node node, Degree own, Degree other, Visit& visit) const {
        const StringPair before = node.delay;
        for (const Outputs::Term left : outputs_->terms(own)) {
            for (const Outputs::Term right : outputs_->terms(other)) {
                node.written = {left.string, right.string};
                node.delay = after(before, node.written);
                visit(node);
            }
        }
    }

    [[nodiscard]] StringPair after(StringPair delay, StringPair written) const;
    [[nodiscard]] bool are_in_line(StringPair first, StringPair second, StringPair third) const;

    Automaton left_;
    Automaton right_;
    const Outputs* outputs_;
    Budget* budget_;
    Buffer<Node> nodes_;
    PairTable<Pair> pairs_;
};

}  // namespace brzo
