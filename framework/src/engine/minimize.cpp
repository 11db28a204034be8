/// \file
/// Merging the states of a cdfa.
#include <brzo/engine.hpp>

#include "automaton/storage.hpp"
#include "core/hash.hpp"
#include "engine/partition.hpp"
#include "engine/table.hpp"

namespace brzo {
namespace {

/// The reachable part of `cdfa`, numbered breadth-first.
Automaton canonical(const Automaton& cdfa, Budget& budget) {
    if (cdfa.storage()->canonical) return cdfa;
    if (!cdfa.is_crisp_deterministic()) {
        throw InputError("the automaton is not crisp-deterministic; determinize it first");
    }
    return explore(cdfa, Direction::forward, budget);
}

/// Merges each class of a canonical `cdfa`. A breadth-first search of the result meets the classes
/// in the order of their first members, so it needs no search.
Automaton quotient(const Automaton& cdfa, const Partition& partition, Team& team, Budget& budget) {
    constexpr std::uint32_t unseen = ~0U;
    Buffer<std::uint32_t> number_of(partition.size, unseen, budget);
    Buffer<State> leaders;
    for (const State state : cdfa.states()) {
        const std::uint32_t own = partition.class_of[index(state)];
        if (own == Partition::dead || number_of[own] != unseen) continue;
        number_of[own] = static_cast<std::uint32_t>(leaders.size());
        leaders.push_back(state);
    }
    if (leaders.size() + (cdfa.sink() ? 1 : 0) == cdfa.states().size()) return cdfa;

    Table table;
    for (const State leader : leaders) {
        for (const Transition transition : cdfa.transitions(leader)) {
            const std::uint32_t target = partition.class_of[index(transition.target)];
            if (target != Partition::dead)
                table.add_transition(transition.letter, number_of[target]);
            budget.tick(4);
        }
        table.end_state(cdfa.final(leader));
    }
    return to_automaton(std::move(table), cdfa, team, budget);
}

/// The classes of states with the same transitions and final degree.
Partition by_children(const Automaton& cdfa, Team& team, Budget& budget) {
    const detail::Storage& storage = *cdfa.storage();
    const auto targets = [&](std::size_t state) {
        return storage.targets.subspan(storage.first[state],
                                       storage.first[state + 1] - storage.first[state]);
    };
    const auto same_row = [&](std::uint32_t a, std::uint32_t b) {
        const auto own = targets(a);
        const auto other = targets(b);
        const Letter* const letters = storage.letters.data();
        return storage.finals[a] == storage.finals[b] &&
               std::equal(own.begin(), own.end(), other.begin(), other.end()) &&
               std::equal(letters + storage.first[a], letters + storage.first[a + 1],
                          letters + storage.first[b]);
    };

    // Each class starts out holding the state's hash.
    const std::size_t size = storage.finals.size();
    Partition partition{{size, budget}};
    Buffer<std::uint32_t>& class_of = partition.class_of;
    team.for_pieces(size, budget, [&](std::size_t first, std::size_t last) {
        for (std::size_t state = first; state < last; ++state) {
            std::uint64_t hash = index(storage.finals[state]);
            for (auto at = storage.first[state]; at < storage.first[state + 1]; ++at) {
                hash = mix(hash + (std::uint64_t{storage.targets[at]} << 32U) +
                           index(storage.letters[at]));
            }
            class_of[state] = static_cast<std::uint32_t>(hash);
        }
    });
    constexpr std::size_t ahead = 16;
    budget.reserve(32 * size);
    IdTable ids(size / 2);
    Buffer<std::uint32_t> leaders;
    for (std::uint32_t state = 0; state < size; ++state) {
        if (state + ahead < size) ids.prefetch(class_of[state + ahead]);
        if (targets(state).empty() && storage.finals[state] == Degree::zero) {
            class_of[state] = Partition::dead;
            continue;
        }
        const auto [id, is_new] = ids.insert(
            class_of[state], [&](std::uint32_t known) { return same_row(leaders[known], state); });
        if (is_new) leaders.push_back(state);
        class_of[state] = id;
        budget.tick(8);
    }
    partition.size = ids.size();
    return partition;
}

}  // namespace

Automaton minimize(const Automaton& cdfa, Budget& budget) {
    const Automaton numbered = canonical(cdfa, budget);
    Team team(budget.limits().threads);
    const std::optional<Partition> quick = partition_by_fingerprints(numbered, team, budget);
    if (quick) return quotient(numbered, *quick, team, budget);
    return quotient(numbered, refine(numbered, budget), team, budget);
}

Automaton merge_children(const Automaton& cdfa, Budget& budget) {
    const Automaton numbered = canonical(cdfa, budget);
    Team team(budget.limits().threads);
    return quotient(numbered, by_children(numbered, team, budget), team, budget);
}

}  // namespace brzo
