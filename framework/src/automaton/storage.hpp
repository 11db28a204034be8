/// \file
/// The inside of an `Automaton`.
#pragma once

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>
#include <brzo/detail/names.hpp>

#include <span>

namespace brzo {

/// Everything about an automaton but its graph: the properties of its vertices and edges.
struct Labels {
    std::shared_ptr<const Alphabet> alphabet;
    std::shared_ptr<const Names> names;  ///< Null where the states have none.
    Vector initial;
    Buffer<Degree> finals;
    Buffer<Letter> letters;
    Buffer<Degree> degrees;  ///< `assemble` empties it where all are one.
    std::optional<State> sink;
    bool deterministic = false;
    /// It is a cdfa in which every state is reachable, and they are numbered breadth-first.
    bool canonical = false;
    /// The same for a weighted result, which has no dead state.
    bool breadth_first = false;
    /// It is known to be trim, and the best word from each state to have degree one.
    bool pushed = false;
};

/// A graph in compressed rows: the edges of vertex v are `first[v]` … `first[v + 1] - 1`.
struct Rows {
    std::vector<std::uint32_t> first;
    std::vector<std::uint32_t> targets;
};

struct detail::Storage : Labels {
    [[nodiscard]] std::span<const std::uint32_t> targets_of(std::size_t state) const {
        return targets.subspan(first[state], first[state + 1] - first[state]);
    }

    [[nodiscard]] TransitionArrays arrays() const {
        return {letters.data(), targets.data(), degrees.empty() ? nullptr : degrees.data()};
    }

    /// A breadth-first search meets states anywhere in memory. When it is `at` one of the `size` in
    /// its queue, this starts fetching those that come soon: first a row's place, then the row.
    void fetch_ahead(std::uint32_t at, std::size_t size, auto queued) const {
        constexpr std::uint32_t lead = 8;
        if (at + 2 * lead >= size) return;
        const std::uint32_t later = index(queued(at + 2 * lead));
        fetch(&first[later]);
        fetch(&finals[later]);
        const std::uint32_t row = first[index(queued(at + lead))];
        fetch(letters.data() + row);
        fetch(targets.data() + row);
    }

    /// Views of the arrays of the Boost graph, which a derived class holds so that few files
    /// have to parse Boost.Graph.
    std::span<const std::uint32_t> first;
    std::span<const std::uint32_t> targets;
};

/// The most transitions that an automaton can have.
constexpr std::size_t most_transitions = 4'000'000'000;

/// Throws `LimitReached` beyond `most_transitions`.
void check_transition_count(std::size_t count);

/// Puts `rows`, each ordered by letter and target, into a Boost graph without copying them.
Automaton assemble(LatticePtr lattice, Labels labels, Rows rows);

/// A byte for each vertex of `rows`: whether a path leads to it from one of `starts`.
Buffer<std::uint8_t> reachable(Rows rows, const std::vector<std::uint32_t>& starts, Budget& budget);

/// A byte for each state: whether a path leads to it from an initial state.
Buffer<std::uint8_t> reachable_states(const Automaton& automaton, Budget& budget);

/// The states, each after all that it leads to. Nothing where there is a cycle.
std::optional<Buffer<State>> targets_first(const Automaton& automaton, Budget& budget);

/// The states that paths lead to from `starts`, each after those that it leads to. The search goes
/// through no state that `is_stop`, and makes a stop on every cycle.
Buffer<State> targets_first(const Automaton& automaton, const Buffer<bool>& starts,
                            Buffer<bool>& is_stop, Budget& budget);

/// A number for each state, equal for two states exactly when each can reach the other.
std::vector<std::uint32_t> strong_components(const Automaton& automaton, Budget& budget);

}  // namespace brzo
