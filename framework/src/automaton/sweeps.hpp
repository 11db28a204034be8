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
        auto state = static_cast<std::uint32_t>(news.size());
        // One loop for all rows, since the end of each would be mispredicted.
        for (auto at = static_cast<std::uint32_t>(storage.targets.size()); at-- > 0;) {
            constexpr std::size_t piece = 256;
            if (at % piece == 0) budget.tick(2 * piece);
            const std::uint32_t target = targets[at];
            if (due[target] < sweep) continue;
            while (first[state] > at) --state;
            // What a later state learnt in the last sweep was passed on in that.
            if (due[target] == sweep && target > state && sweep > 1) continue;
            const bool is_changed = relax(state, at);
            due[state] = is_changed ? static_cast<std::uint8_t>(sweep + 1) : due[state];
            has_changed |= is_changed;
        }
        if (!has_changed) return true;
    }
    return false;
}

}  // namespace brzo
