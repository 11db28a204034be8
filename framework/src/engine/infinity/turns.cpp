#include "engine/infinity/turns.hpp"

#include "core/sort.hpp"

#include <algorithm>
#include <unordered_set>

namespace brzo {

StateSet without(const StateSet& states, const StateSet& others) {
    StateSet rest;
    std::ranges::set_difference(states, others, std::back_inserter(rest));
    return rest;
}

StateSet Turns::step(StateSet states, bool is_free) const {
    StateSet targets;
    for (const Letter letter : *word_) {
        if (states.empty()) break;
        for (const State state : states) {
            const Transitions moves = automaton_->transitions(state, letter);
            budget_->tick(16 + 32 * moves.size());
            for (const Transition move : moves) {
                if (!is_free || move.degree == Degree::one) targets.push_back(move.target);
            }
        }
        sort_within(targets.begin(), targets.end(), std::less{}, *budget_);
        states.assign(targets.begin(), std::ranges::unique(targets).begin());
        targets.clear();
    }
    return states;
}

StateSet Turns::closure(StateSet states) const {
    std::unordered_set<State> known(states.begin(), states.end());
    for (StateSet fresh = states; !fresh.empty();) {
        fresh = after(std::move(fresh));
        std::erase_if(fresh, [&](State state) { return !known.insert(state).second; });
        states.insert(states.end(), fresh.begin(), fresh.end());
        budget_->tick(128 * fresh.size());
    }
    sort_within(states.begin(), states.end(), std::less{}, *budget_);
    return states;
}

StateSet Turns::lasting(StateSet states, bool is_free) const {
    for (;;) {
        StateSet kept;
        std::ranges::set_intersection(states, step(states, is_free), std::back_inserter(kept));
        if (kept.size() == states.size()) return kept;
        states = std::move(kept);
    }
}

StateSet Turns::core(StateSet states) const {
    states = lasting(std::move(states), false);
    for (;;) {
        const auto is_kept = [&](State state) { return std::ranges::binary_search(states, state); };
        StateSet kept;
        std::ranges::copy_if(states, std::back_inserter(kept), [&](State state) {
            budget_->tick(64);
            return std::ranges::any_of(after({state}), is_kept);
        });
        if (kept.size() == states.size()) return kept;
        states = std::move(kept);
    }
}

}  // namespace brzo
