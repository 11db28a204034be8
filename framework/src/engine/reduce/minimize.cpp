/// \file
/// Merging the states of a deterministic automaton.
#include <brzo/tolerance.hpp>

#include "automaton/cdfa_table.hpp"
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/allowance.hpp"
#include "core/hash.hpp"
#include "core/shared_id_table.hpp"
#include "engine/linear/sums.hpp"
#include "engine/reduce/partition.hpp"
#include "engine/reduce/push.hpp"
#include "lattice/rounding.hpp"

#include <brzo/outputs.hpp>

namespace brzo {
namespace {

/// The reachable part of a deterministic automaton, numbered breadth-first.
Table breadth_first(const Automaton& automaton, Budget& budget) {
    const bool has_degrees = !automaton.storage()->degrees.empty();
    constexpr std::uint32_t unseen = ~0U;
    Buffer<std::uint32_t> numbers(automaton.states().size(), unseen, budget);
    Buffer<State> queue;
    const auto number_of = [&](State state) {
        std::uint32_t& number = numbers[index(state)];
        if (number == unseen) {
            number = static_cast<std::uint32_t>(queue.size());
            queue.push_back(state);
            budget.count_states(queue.size());
        }
        return number;
    };
    for (const Entry& entry : automaton.initial()) number_of(entry.state);
    Table table;
    while (table.size() < queue.size()) {
        const State state = queue[table.size()];
        automaton.storage()->fetch_ahead(table.size(), queue.size(),
                                         [&](auto i) { return queue[i]; });
        for (const Transition move : automaton.transitions(state)) {
            table.add_transition(move.letter, number_of(move.target));
            if (has_degrees) table.degrees.push_back(move.degree);
            budget.tick(4);
        }
        table.end_state(automaton.final(state));
    }
    return table;
}

Automaton canonical(const Automaton& cdfa, Team& team, Budget& budget) {
    if (cdfa.storage()->canonical) return cdfa;
    if (!cdfa.is_deterministic() && cdfa.lattice()->outputs() != nullptr) {
        throw InputError(
            "the transducer is not deterministic; determinize it first. If OpenFst calls it "
            "deterministic, that takes ε for a letter, as " +
            mention("keep-epsilon", "true") + " does");
    }
    if (!cdfa.is_crisp_deterministic()) {
        throw InputError(
            cdfa.is_deterministic() && !can_minimize_weighted(*cdfa.lattice())
                ? "the automaton is not crisp-deterministic, and degrees on its transitions can be "
                  "pushed only over a commutative strict chain with 'divide', a field, or a "
                  "lattice with 'common_factor'; determinize it with the method 'minimal' first"
                : "the automaton is not crisp-deterministic; determinize it first");
    }
    return to_automaton(breadth_first(cdfa, budget), cdfa, team, budget);
}

/// Drops the transitions into `Partition::dead`.
void drop_dead_transitions(Table& table) {
    if (std::find(table.targets.begin(), table.targets.end(), Partition::dead) ==
        table.targets.end()) {
        return;
    }
    std::uint32_t kept = 0;
    for (std::uint32_t state = 0, at = 0; state < table.size(); table.first[++state] = kept) {
        for (; at < table.first[state + 1]; ++at) {
            if (table.targets[at] == Partition::dead) continue;
            table.letters[kept] = table.letters[at];
            table.targets[kept++] = table.targets[at];
        }
    }
    table.letters.resize(kept);
    table.targets.resize(kept);
}

/// Merges each class of an automaton that is numbered breadth-first. Such a search of the result
/// meets the classes in the order of their first members, so it needs no search.
Table merge_classes(const Automaton& automaton, Partition partition, Team& team, Budget& budget) {
    const detail::Storage& storage = *automaton.storage();
    const bool has_degrees = !storage.degrees.empty();
    constexpr std::uint32_t unseen = ~0U;
    Buffer<std::uint32_t> number_of(storage.finals.size(), unseen, budget);
    Buffer<std::uint32_t> leaders(partition.size, budget);
    Table table;
    for (std::uint32_t state = 0, count = 0; state < storage.finals.size(); ++state) {
        std::uint32_t& own = partition.class_of[state];
        if (own == Partition::dead) continue;
        if (number_of[own] == unseen) {
            leaders[count] = state;
            number_of[own] = count++;
            table.first.push_back(table.first.back() + storage.first[state + 1] -
                                  storage.first[state]);
        }
        own = number_of[own];
    }
    table.finals = Buffer<Degree>(partition.size, budget);
    table.letters = Buffer<Letter>(table.first.back(), budget);
    table.targets = Buffer<std::uint32_t>(table.first.back(), budget);
    if (has_degrees) table.degrees = Buffer<Degree>(table.first.back(), budget);
    team.for_pieces(partition.size, budget, [&](std::size_t first, std::size_t last) {
        for (std::size_t state = first; state < last; ++state) {
            table.finals[state] = storage.finals[leaders[state]];
            std::uint32_t from = storage.first[leaders[state]];
            for (std::uint32_t at = table.first[state]; at < table.first[state + 1]; ++at, ++from) {
                table.letters[at] = storage.letters[from];
                table.targets[at] = partition.class_of[storage.targets[from]];
                if (has_degrees) table.degrees[at] = storage.degrees[from];
            }
        }
    });
    return table;
}

Automaton quotient(const Automaton& cdfa, Partition partition, Team& team, Budget& budget) {
    if (partition.size + (cdfa.sink() ? 1 : 0) == cdfa.states().size()) return cdfa;
    Table table = merge_classes(cdfa, std::move(partition), team, budget);
    drop_dead_transitions(table);
    return to_automaton(std::move(table), cdfa, team, budget);
}

Partition by_language(const Automaton& automaton, Team& team, Budget& budget) {
    std::optional<Partition> partition = partition_if_acyclic(automaton, budget);
    return partition ? std::move(*partition) : partition_by_fingerprints(automaton, team, budget);
}

/// Replaces each of `degrees` by the first that has its key.
void keep_first_of_each(std::span<const std::uint64_t> keys, std::span<Degree> degrees,
                        std::size_t expected, Budget& budget) {
    constexpr std::size_t ahead = 16;
    budget.reserve(32 * expected);
    detail::TaggedIdTable<std::uint64_t> ids(expected);
    Buffer<Degree> firsts;
    for (std::size_t at = 0; at < keys.size(); ++at) {
        if (at + ahead < keys.size()) ids.prefetch(keys[at + ahead]);
        const auto [id, is_new] = ids.insert(keys[at], [](std::uint32_t) { return true; });
        if (is_new) firsts.push_back(degrees[at]);
        degrees[at] = firsts[id];
        budget.tick(64);
    }
}

/// With the first of the degrees that round alike in place of the others. It only decides which
/// states merge: a class keeps the exact degrees of its first state.
Automaton rounded(const Automaton& automaton, const Tolerance& tolerance, Budget& budget) {
    if (!tolerance) return automaton;
    const Outputs* const outputs = automaton.lattice()->outputs();
    const Lattice& lattice = weights_of(*automaton.lattice());
    const Rounding rounding(tolerance.cost);
    const std::vector<Degree> degrees = degrees_of(automaton);
    std::vector<Degree> firsts = degrees;
    Buffer<std::uint64_t> keys(degrees.size(), budget);
    for (std::size_t at = 0; at < keys.size(); ++at) {
        if (outputs != nullptr) firsts[at] = outputs->weight(degrees[at]);
        keys[at] = rounding.key(lattice.real_cost(firsts[at]), index(firsts[at]));
        budget.tick(32);
    }
    keep_first_of_each(keys, firsts, 0, budget);
    if (outputs != nullptr) {
        for (std::size_t at = 0; at < keys.size(); ++at) {
            const std::span terms = outputs->terms(degrees[at]);
            // A degree with several strings is like no other.
            keys[at] = terms.size() > 1
                           ? std::uint64_t{index(degrees[at])} << 32U
                           : std::uint64_t{index(terms[0].string)} << 32U | index(firsts[at]);
        }
        firsts = degrees;
        keep_first_of_each(keys, firsts, keys.size(), budget);
    }
    return replace_degrees(automaton, degrees, firsts, budget);
}

/// The classes of states with the same transitions and final degree.
Partition by_children(const Automaton& cdfa, Team& team, Budget& budget) {
    const detail::Storage& storage = *cdfa.storage();
    const auto same_row = [&](std::uint32_t a, std::uint32_t b) {
        const auto own = storage.targets_of(a);
        const auto other = storage.targets_of(b);
        const Letter* const letters = storage.letters.data();
        return storage.finals[a] == storage.finals[b] &&
               std::equal(own.begin(), own.end(), other.begin(), other.end()) &&
               std::equal(letters + storage.first[a], letters + storage.first[a + 1],
                          letters + storage.first[b]);
    };

    const auto tag_of_row = [&](std::size_t state) {
        std::uint64_t hash = index(storage.finals[state]);
        for (auto at = storage.first[state]; at < storage.first[state + 1]; ++at) {
            hash = mix(hash + (std::uint64_t{storage.targets[at]} << 32U) +
                       index(storage.letters[at]));
        }
        return static_cast<std::uint32_t>(mix(hash)) | 1U;
    };
    const std::size_t size = storage.finals.size();
    SharedIdTable rows;
    rows.reserve(size, team, budget);
    // Whichever state enters a row first names its class; `quotient` then puts classes in order.
    const auto leader_of = [&](std::uint32_t state, std::uint32_t tag) {
        if (storage.targets_of(state).empty() && storage.finals[state] == Degree::zero) {
            return Partition::dead;
        }
        const auto is_same = [&](std::uint32_t id) { return same_row(id, state); };
        return rows.offer(tag, state, is_same, SharedIdTable::Rivals::first_wins).id;
    };
    Partition partition{{size, budget}};
    team.for_pieces(size, budget, [&](std::size_t first, std::size_t last) {
        constexpr std::size_t ahead = 16;
        std::uint32_t* const classes = partition.class_of.data();
        for (std::size_t state = first; state < last; ++state) classes[state] = tag_of_row(state);
        for (std::size_t state = first; state < last; ++state) {
            if (state + ahead < last) rows.prefetch(classes[state + ahead]);
            classes[state] = leader_of(static_cast<std::uint32_t>(state), classes[state]);
        }
    });
    for (std::uint32_t state = 0; state < size; ++state) {
        partition.size += partition.class_of[state] == state ? 1U : 0U;
    }
    return partition;
}

Automaton merge_pushed(Automaton pushed, const Tolerance& tolerance, Budget& budget) {
    Team team(budget.limits().threads);
    const Degree best = pushed.initial().empty() ? Degree::zero : pushed.initial()[0].degree;
    const Pushed form = pushed.storage()->pushed ? Pushed::yes : Pushed::unknown;
    const auto finish = [&](Table table, Pushed known) {
        return to_weighted(std::move(table), best, pushed, known, team, budget);
    };
    if (!pushed.storage()->breadth_first) pushed = finish(breadth_first(pushed, budget), form);
    if (pushed.states().empty()) return pushed;
    Partition partition = by_language(rounded(pushed, tolerance, budget), team, budget);
    if (partition.size == pushed.states().size()) return pushed;
    return finish(merge_classes(pushed, std::move(partition), team, budget),
                  tolerance ? Pushed::unknown : form);
}

/// Pushed by sums where those exist, and else by first words. Sums cost little on an acyclic or a
/// probabilistic automaton, and keep its degrees short. Elsewhere it pays to merge first.
Automaton minimize_by_sums(const Automaton& automaton, Budget& budget) {
    constexpr std::uint64_t steps_an_item = 100'000;
    const std::size_t size = automaton.states().size() + automaton.transition_count();
    Budget wider = for_finite_work(budget);
    std::optional<Automaton> summed;
    const bool is_known = try_on_the_side(steps_an_item * size, wider, [&](Budget& part) {
        summed = linear::push_by_sums(automaton, part);
    });
    if (summed) return merge_pushed(*summed, {}, wider);
    const Automaton least = merge_pushed(push_deterministic(automaton, wider), {}, wider);
    if (!is_known) summed = linear::push_by_sums(least, wider);
    return summed ? merge_pushed(*summed, {}, wider) : least;
}

}  // namespace

Automaton minimize(const Automaton& automaton, Budget& budget) {
    return minimize_within(automaton, Tolerance::usual(*automaton.lattice()), budget);
}

Automaton minimize_within(const Automaton& automaton, const Tolerance& tolerance, Budget& budget) {
    if (automaton.is_deterministic() && !automaton.is_crisp_deterministic() &&
        can_minimize_weighted(*automaton.lattice())) {
        return minimize_weighted_within(automaton, tolerance, budget);
    }
    Team team(budget.limits().threads);
    const Automaton numbered = canonical(automaton, team, budget);
    return quotient(numbered, by_language(rounded(numbered, tolerance, budget), team, budget), team,
                    budget);
}

Automaton minimize_weighted(const Automaton& automaton, Budget& budget) {
    return minimize_weighted_within(automaton, Tolerance::usual(*automaton.lattice()), budget);
}

Automaton minimize_weighted_within(const Automaton& automaton, const Tolerance& tolerance,
                                   Budget& budget) {
    if (!automaton.is_deterministic()) {
        throw InputError("the automaton is not deterministic; determinize it first");
    }
    if (linear::has_sums(*automaton.lattice()) && !tolerance) {
        return minimize_by_sums(automaton, budget);
    }
    return merge_pushed(push_deterministic(automaton, budget), tolerance, budget);
}

Automaton merge_children(const Automaton& cdfa, Budget& budget) {
    Team team(budget.limits().threads);
    const Automaton numbered = canonical(cdfa, team, budget);
    return quotient(numbered, by_children(numbered, team, budget), team, budget);
}

}  // namespace brzo
