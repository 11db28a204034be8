#pragma once

#include "core/team.hpp"

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

namespace brzo {

/// A deterministic automaton under construction. Its states are numbered breadth-first from 0, and
/// the dead state is left out: a missing transition leads there.
struct Table {
    Table() { first.push_back(0); }

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(finals.size()); }

    /// Valid until the table grows.
    [[nodiscard]] Transitions transitions(std::uint32_t state) const {
        return {{letters.data(), targets.data(), degrees.empty() ? nullptr : degrees.data()},
                first[state],
                first[state + 1]};
    }

    void add_transition(Letter letter, std::uint32_t target) {
        letters.push_back(letter);
        targets.push_back(target);
    }

    void add_transition(Letter letter, std::uint32_t target, Degree degree) {
        add_transition(letter, target);
        degrees.push_back(degree);
    }

    /// Ends the state whose transitions were just added.
    void end_state(Degree final) {
        first.push_back(static_cast<std::uint32_t>(targets.size()));
        finals.push_back(final);
    }

    /// State q has the transitions `first[q]` … `first[q + 1] - 1`, in the order of their letters.
    Buffer<std::uint32_t> first;
    Buffer<Letter> letters;
    Buffer<std::uint32_t> targets;
    /// Empty for a cdfa.
    Buffer<Degree> degrees;
    Buffer<Degree> finals;
};

/// How many of its `reachable` states a breadth-first search finds before it takes a missing
/// transition, if it does.
std::optional<std::uint32_t> found_before_dead(const Table& table, std::uint32_t reachable,
                                               std::size_t letter_count);

/// Makes the cdfa, over the lattice and alphabet of `model`, with the dead state in its
/// breadth-first place. Where the table goes on with unreachable states from `unreachable_from`,
/// there is always a dead state, and it comes before those.
Automaton to_automaton(Table table, const Automaton& model, Team& team, Budget& budget,
                       std::optional<std::uint32_t> unreachable_from = {});

enum class Pushed : std::uint8_t { unknown, yes };

/// Makes the weighted result, which has no dead state, over the lattice and alphabet of `model`.
Automaton to_weighted(Table table, Degree initial, const Automaton& model, Pushed pushed,
                      Team& team, Budget& budget);

}  // namespace brzo
