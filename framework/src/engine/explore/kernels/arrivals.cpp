#include "engine/explore/kernels/arrivals.hpp"

#include "automaton/storage.hpp"
#include "core/counting_sort.hpp"

namespace brzo {

Arrivals::Arrivals(const Automaton& automaton, const std::function<bool(Degree)>& counts,
                   Budget& budget)
    : of_transition(automaton.transition_count(), budget) {
    const detail::Storage& storage = *automaton.storage();
    const std::size_t count = automaton.transition_count();
    const Groups by_target = group_by(
        count, automaton.states().size(), [&](std::size_t at) { return storage.targets[at]; },
        budget);
    const Groups by_letter = group_by(
        count, automaton.letters().size(),
        [&](std::size_t at) { return index(storage.letters[by_target.items[at]]); }, budget);
    Buffer<std::uint32_t> limb_of(count, budget);
    for (const std::uint32_t position : by_letter.items) {
        const std::uint32_t at = by_target.items[position];
        const bool is_new_letter = runs.empty() || runs.back().letter != storage.letters[at];
        if (is_new_letter || targets.back() != storage.targets[at]) {
            const auto arrival = static_cast<std::uint32_t>(targets.size());
            if (is_new_letter || arrival == runs.back().first_arrival + limb_bits) {
                runs.push_back({storage.letters[at], arrival});
            }
            targets.push_back(storage.targets[at]);
        }
        of_transition[at] = static_cast<std::uint32_t>(targets.size() - 1);
        limb_of[at] = static_cast<std::uint32_t>(runs.size() - 1);
        budget.tick(8);
    }

    first_marks.push_back(0);
    for (const State state : automaton.states()) {
        const Transitions transitions = automaton.transitions(state);
        for (std::uint32_t at = transitions.first; at < transitions.last; ++at) {
            if (!counts(transitions.source[at].degree)) continue;
            const std::uint32_t limb = limb_of[at];
            if (marks.size() == first_marks.back() || marks.back().limb != limb) {
                marks.push_back({0, limb});
            }
            marks.back().bits |= Limb{1} << (of_transition[at] - runs[limb].first_arrival);
        }
        first_marks.push_back(static_cast<std::uint32_t>(marks.size()));
        budget.tick(1 + 4 * transitions.size());
    }
}

}  // namespace brzo
