/// \file
/// The words by which a search has come to its nodes.
#pragma once

#include <brzo/automaton.hpp>

#include <algorithm>
#include <span>

namespace brzo {

/// The `parent` of a node at which a search starts.
constexpr std::uint32_t no_parent = ~0U;

/// The word that leads to `node`, where each of `nodes` has a `parent` and the `letter` from there.
/// Giving its `length` saves time.
template <class Nodes>
Word word_to(std::uint32_t node, const Nodes& nodes, std::size_t length = 0) {
    Word word;
    word.reserve(length);
    for (; nodes[node].parent != no_parent; node = nodes[node].parent) {
        word.push_back(nodes[node].letter);
    }
    std::ranges::reverse(word);
    return word;
}

/// A shortest word from any of some states to each state, the sink included.
class AccessWords {
public:
    AccessWords(const Automaton& automaton, std::span<const State> starts, Budget& budget);

    /// The states that words lead to, breadth-first.
    [[nodiscard]] const std::vector<State>& reached() const { return reached_; }
    [[nodiscard]] bool reaches(State state) const { return length(state) != unreached; }
    [[nodiscard]] std::uint32_t length(State state) const { return nodes_[index(state)].length; }
    [[nodiscard]] Word to(State state) const { return word_to(index(state), nodes_); }

private:
    static constexpr std::uint32_t unreached = ~0U;

    struct Node {
        std::uint32_t parent = no_parent;
        Letter letter{};
        std::uint32_t length = unreached;
    };

    std::vector<Node> nodes_;
    std::vector<State> reached_;
};

}  // namespace brzo
