#pragma once

#include "automaton/access_words.hpp"
#include "core/hash.hpp"

namespace brzo {

/// Words that share their prefixes, numbered in order of arrival from the empty word.
///
/// Each node also points to a far ancestor, as in Myers's random-access stack, so that comparing
/// two words takes time logarithmic in their length.
class PrefixTree {
public:
    static constexpr std::uint32_t root = 0;

    /// Each word counts as a state of `budget`, which must outlive this.
    explicit PrefixTree(Budget& budget) : budget_(&budget), nodes_(budget) {
        nodes_.insert({no_parent});
    }

    [[nodiscard]] std::uint32_t length(std::uint32_t node) const { return nodes_[node].length; }

    std::uint32_t extend(std::uint32_t node, Letter letter) {
        const auto [id, is_new] = nodes_.insert({node, letter, length(node) + 1});
        if (!is_new) return id;
        budget_->count_states(nodes_.size());
        const std::uint32_t far = nodes_[node].far;
        const std::uint32_t farther = nodes_[far].far;
        const bool is_even = length(node) - length(far) == length(far) - length(farther);
        nodes_[id].far = is_even ? farther : node;
        return id;
    }

    [[nodiscard]] Word word(std::uint32_t node) const {
        return word_to(node, nodes_, length(node));
    }

    /// Whether `first` comes before `second` in a dictionary.
    [[nodiscard]] bool precedes(std::uint32_t first, std::uint32_t second) const {
        const bool is_shorter = length(first) < length(second);
        first = prefix(first, length(second));
        second = prefix(second, length(first));
        if (first == second) return is_shorter;
        while (nodes_[first].parent != nodes_[second].parent) {
            const bool may_jump = nodes_[first].far != nodes_[second].far;
            first = may_jump ? nodes_[first].far : nodes_[first].parent;
            second = may_jump ? nodes_[second].far : nodes_[second].parent;
        }
        return nodes_[first].letter < nodes_[second].letter;
    }

private:
    struct Node {
        std::uint32_t parent;
        Letter letter{};
        std::uint32_t length = 0;
        std::uint32_t far = root;
    };

    /// The first `most` letters of `node`.
    [[nodiscard]] std::uint32_t prefix(std::uint32_t node, std::uint32_t most) const {
        while (length(node) > most) {
            node = length(nodes_[node].far) >= most ? nodes_[node].far : nodes_[node].parent;
        }
        return node;
    }

    Budget* budget_;
    PairTable<Node, &Node::parent, &Node::letter> nodes_;
};

}  // namespace brzo
