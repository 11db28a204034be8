#include <brzo/cuts.hpp>

#include "automaton/cdfa_table.hpp"
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/hash.hpp"

#include <algorithm>

namespace brzo {
namespace {

/// The reachable pairs of a state of `lower` and one of `cut`, which raises the degrees of the
/// words that it accepts.
Table with_cut(const Table& lower, const Cut& cut, Budget& budget) {
    const Automaton& dfa = cut.dfa;
    constexpr State dead{~0U};
    const bool is_empty = dfa.initial().empty() || dfa.initial()[0].state == dfa.sink();
    PairTable<IdPair<State, State>> pairs(budget);
    if (lower.size() != 0 || !is_empty) {
        pairs.insert(
            {lower.size() != 0 ? State{0} : dead, is_empty ? dead : dfa.initial()[0].state});
    }
    Table table;
    while (table.size() < pairs.size()) {
        const auto [below, own] = pairs[table.size()];
        Transitions left = below != dead ? lower.transitions(index(below)) : Transitions{};
        Transitions right = own != dead ? dfa.transitions(own) : Transitions{};
        while (!left.empty() || !right.empty()) {
            const bool is_left =
                right.empty() || (!left.empty() && left[0].letter < right[0].letter);
            const Letter letter = (is_left ? left : right)[0].letter;
            const auto take = [&](Transitions& moves) {
                if (moves.empty() || moves[0].letter != letter) return dead;
                return moves.source[moves.first++].target;
            };
            table.add_transition(letter, pairs.insert({take(left), take(right)}).first);
            budget.tick(16);
        }
        check_transition_count(table.targets.size());
        const Degree before = below != dead ? lower.finals[index(below)] : Degree::zero;
        table.end_state(own != dead && dfa.final(own) != Degree::zero ? cut.least : before);
        budget.count_states(pairs.size());
    }
    return table;
}

}  // namespace

std::optional<std::vector<Degree>> cut_levels(const Automaton& automaton, Budget& budget) {
    const Lattice& lattice = *automaton.lattice();
    if (!lattice.laws().chain) return std::nullopt;
    std::vector<Degree> levels = degrees_of(automaton);
    for (const Degree x : levels) {
        // For x ≤ y ≤ 1, x = x ⊗ x ≤ x ⊗ y ≤ x.
        if (!lattice.less_or_equal(x, Degree::one) || lattice.multiply(x, x) != x) return {};
        budget.tick(512);
    }
    std::ranges::stable_sort(levels, [&](Degree x, Degree y) {
        budget.tick(256);
        return !lattice.less_or_equal(y, x);
    });
    return levels;
}

Automaton crisp_cut(const Automaton& automaton, Degree least, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    const auto is_enough = [&](Degree degree) {
        return arithmetic.less_or_equal(least, degree) ? Degree::one : Degree::zero;
    };
    return trim(map_degrees(automaton, automaton.lattice(), is_enough, budget), budget);
}

Automaton join_cuts(const Automaton& automaton, std::span<const Cut> cuts, Budget& budget) {
    Table table;
    for (const Cut& cut : cuts) table = with_cut(table, cut, budget);
    Team team(budget.limits().threads);
    return to_automaton(std::move(table), automaton, team, budget);
}

}  // namespace brzo
