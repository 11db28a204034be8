#pragma once

#include "automaton/storage.hpp"

namespace brzo {

/// Spreads something backwards from the final states, and tells whether it has settled.
/// `relax(state, at)` passes it along the transition of number `at`, and tells whether that has
/// changed `state`. It is called again whenever the target has changed.
///
/// Most transitions lead to later states, and a best path takes few of the others. So a few sweeps
/// from the back mostly do, far sooner than a search that jumps about in memory.
template <class Relax>
bool sweep_back(const Automaton& automaton, Budget& budget, Relax relax) {
    constexpr std::uint8_t most_sweeps = 32;
    const detail::Storage& storage = *automaton.storage();
    const std::uint32_t* const first = storage.first.data();
    const std::uint32_t* const targets = storage.targets.data();
    // The last sweep that has to look at the transitions into each state.
    Buffer<std::uint8_t> news(storage.finals.size(), budget);
    std::ranges::transform(storage.finals, news.begin(),
                           [](Degree final) { return final != Degree::zero ? 1 : 0; });
    std::uint8_t* const due = news.data();
    for (std::uint8_t sweep = 1; sweep <= most_sweeps; ++sweep) {
        bool has_changed = false;
        for (auto state = static_cast<std::uint32_t>(news.size()); state-- > 0;) {
            const std::uint32_t last = first[state + 1];
            for (std::uint32_t at = first[state]; at < last; ++at) {
                // A later state has had its turn in this sweep already.
                const std::uint32_t target = targets[at];
                if (due[target] < sweep + (target > state && sweep > 1 ? 1 : 0)) continue;
                if (!relax(state, at)) continue;
                due[state] = sweep + 1;
                has_changed = true;
            }
            budget.tick(2 + 2 * (last - first[state]));
        }
        if (!has_changed) return true;
    }
    return false;
}

}  // namespace brzo
