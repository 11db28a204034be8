#include "engine/weighted/lasso_witness.hpp"

namespace brzo {

std::optional<Witness> witness_on(const Lasso& lasso, const Automaton& automaton,
                                  DriftSearch::Goal goal, double tolerance, Budget& budget) {
    if (lasso.core.size() < 2) return std::nullopt;
    const Turns turns(automaton, lasso.loop, budget);
    Arithmetic arithmetic(*automaton.lattice(), budget);
    const std::vector<Cycles> cycles =
        cycles_by_rate(automaton, lasso.core, lasso.loop, arithmetic);
    if (cycles.size() < 2) return std::nullopt;
    // A state is entered at the best rate of all the cycles that lead to it.
    const auto slower = std::ranges::find_if(cycles, [&](const Cycles& own) {
        return falls_behind(own.rate, cycles[0].rate, tolerance, arithmetic);
    });
    StateSet leading;
    for (const Cycles& own : std::span(cycles.begin(), slower)) {
        leading.insert(leading.end(), own.states.begin(), own.states.end());
    }
    std::ranges::sort(leading);
    const StateSet fastest = turns.closure(leading);
    const StateSet behind = without(lasso.states, fastest);
    if (behind.empty()) return std::nullopt;

    Witness witness;
    witness.pieces.push_back({lasso.before, lasso.loop, cycles[0].rate});
    witness.best_state = cycles[0].states[0];
    witness.lesser_state = behind[0];
    Supports supports(automaton, budget);
    if (goal == DriftSearch::Goal::language) {
        const std::optional<Word> ending = supports.ending_of_only(behind, fastest);
        if (!ending) return std::nullopt;
        witness.ending = *ending;
        witness.best_ending = supports.ending(supports.add(fastest));
    }
    for (const auto& [rate, states] : std::span(slower, cycles.end())) {
        const StateSet reached = turns.closure(states);
        witness.lesser = rate;
        if (goal == DriftSearch::Goal::language
                ? supports.is_final(supports.after(supports.add(reached), witness.ending))
                : std::ranges::binary_search(reached, witness.lesser_state)) {
            return witness;
        }
    }
    throw std::logic_error("some cycle leads to each state of a lasso");
}

}  // namespace brzo
