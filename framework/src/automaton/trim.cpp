#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/team.hpp"

#include <algorithm>
#include <numeric>

namespace brzo {
namespace {

using detail::Storage;

/// Marks the states of `open` that have a live successor, and leaves the others in it.
void sweep(const Storage& storage, Buffer<std::uint32_t>& open, Buffer<std::uint8_t>& live,
           Budget& budget) {
    std::size_t kept = 0;
    for (const std::uint32_t state : open) {
        const auto targets = storage.targets_of(state);
        if (std::any_of(targets.begin(), targets.end(), [&](auto t) { return live[t] != 0; })) {
            live[state] = 1;
        } else {
            open[kept++] = state;
        }
        budget.tick(4);
    }
    open.resize(kept);
}

/// Marks the states with a live successor, on all threads, and returns the others that are not
/// live, the last first. Which those are depends on timing, but not what is live in the end.
Buffer<std::uint32_t> first_sweep(const Storage& storage, Buffer<std::uint8_t>& live,
                                  Budget& budget) {
    const std::size_t size = live.size();
    const auto at = [marks = live.data()](std::size_t state) {
        return std::atomic_ref(marks[state]);
    };
    constexpr std::size_t worth_threads = 1 << 16;
    Team(size < worth_threads ? 1 : budget.limits().threads)
        .for_pieces(size, budget, [&](std::size_t first, std::size_t last) {
            for (std::size_t state = size - first; state-- > size - last;) {
                const auto is_live = [&](std::size_t one) {
                    return at(one).load(std::memory_order_relaxed) != 0;
                };
                if (!is_live(state) && std::ranges::any_of(storage.targets_of(state), is_live)) {
                    at(state).store(1, std::memory_order_relaxed);
                }
            }
        });
    Buffer<std::uint32_t> open;
    for (auto state = static_cast<std::uint32_t>(size); state-- > 0;) {
        if (live[state] == 0) open.push_back(state);
    }
    return open;
}

/// Searches backwards from the live states along the transitions that leave `open`.
void search_backwards(const Storage& storage, const Buffer<std::uint32_t>& open,
                      Buffer<std::uint8_t>& live, Budget& budget) {
    Rows reversed;
    reversed.first = reserved_vector<std::uint32_t>(live.size() + 1, budget);
    reversed.first.resize(live.size() + 1);
    for (const std::uint32_t state : open) {
        for (const std::uint32_t target : storage.targets_of(state)) ++reversed.first[target];
        budget.tick(8);
    }
    std::vector<std::uint32_t> starts;
    for (std::uint32_t state = 0; state < live.size(); ++state) {
        if (live[state] != 0 && reversed.first[state] != 0) starts.push_back(state);
    }
    if (starts.empty()) return;
    std::partial_sum(reversed.first.begin(), reversed.first.end(), reversed.first.begin());
    reversed.targets = reserved_vector<std::uint32_t>(reversed.first.back(), budget);
    reversed.targets.resize(reversed.first.back());
    for (const std::uint32_t state : open) {
        for (const std::uint32_t target : storage.targets_of(state)) {
            reversed.targets[--reversed.first[target]] = state;
        }
        budget.tick(8);
    }
    const Buffer<std::uint8_t> reached = reachable(std::move(reversed), starts, budget);
    for (const std::uint32_t state : open) live[state] = reached[state];
}

}  // namespace

Buffer<std::uint8_t> live_states(const Automaton& automaton, Budget& budget) {
    const Storage& storage = *automaton.storage();
    Buffer<std::uint8_t> live(storage.finals.size(), budget);
    std::ranges::transform(storage.finals, live.begin(),
                           [](Degree final) { return final != Degree::zero ? 1 : 0; });
    Buffer<std::uint32_t> open = first_sweep(storage, live, budget);
    // Reversing a large result costs as much as building it did. Most transitions lead to later
    // states, so a few sweeps from the back leave little or nothing to reverse.
    for (;;) {
        const std::size_t before = open.size();
        sweep(storage, open, live, budget);
        if (open.size() == before) return live;
        if (open.size() > before - before / 4) break;
    }
    search_backwards(storage, open, live, budget);
    return live;
}

std::size_t count_live_states(const Automaton& automaton, Budget& budget) {
    const Buffer<std::uint8_t> live = live_states(automaton, budget);
    return static_cast<std::size_t>(std::count(live.begin(), live.end(), 1));
}

Automaton trim(const Automaton& automaton, Budget& budget) {
    const Buffer<std::uint8_t> reached = reachable_states(automaton, budget);
    Buffer<std::uint8_t> useful = live_states(automaton, budget);
    for (std::size_t state = 0; state < useful.size(); ++state) useful[state] &= reached[state];
    if (std::find(useful.begin(), useful.end(), 0) == useful.end()) return automaton;

    Builder builder(automaton.lattice(), automaton.alphabet(), budget);
    Buffer<State> renamed(useful.size(), budget);
    for (const State state : automaton.states()) {
        if (useful[index(state)] == 0) continue;
        renamed[index(state)] =
            automaton.storage()->names ? builder.state(automaton.name(state)) : builder.add_state();
    }
    for (const auto& [state, degree] : automaton.initial()) {
        if (useful[index(state)] != 0) builder.add_initial(renamed[index(state)], degree);
    }
    for (const State state : automaton.states()) {
        if (useful[index(state)] == 0) continue;
        builder.add_final(renamed[index(state)], automaton.final(state));
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            if (useful[index(target)] == 0) continue;
            builder.add_transition(renamed[index(state)], letter, renamed[index(target)], degree);
        }
    }
    return std::move(builder).build();
}

}  // namespace brzo
