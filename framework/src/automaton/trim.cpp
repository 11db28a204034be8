#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/team.hpp"

#include <algorithm>
#include <numeric>

namespace brzo {
namespace {

using detail::Storage;

/// Marks the states with a live successor, the last first, and counts those still without a mark.
/// Which those are depends on the timing of the threads, but not what is live in the end.
std::size_t sweep(const Storage& storage, Buffer<std::uint8_t>& live, Team& team, Budget& budget) {
    const std::size_t size = live.size();
    std::atomic<std::size_t> open{0};
    team.for_pieces(size, budget, [&](std::size_t first, std::size_t last) {
        const auto is_live = [marks = live.data()](std::size_t state) {
            return std::atomic_ref(marks[state]).load(std::memory_order_relaxed) != 0;
        };
        std::size_t left = 0;
        for (std::size_t state = size - first; state-- > size - last;) {
            if (is_live(state)) continue;
            if (std::ranges::any_of(storage.targets_of(state), is_live)) {
                std::atomic_ref(live[state]).store(1, std::memory_order_relaxed);
            } else {
                ++left;
            }
        }
        open += left;
    });
    return open;
}

/// Searches backwards from the live states along the transitions that leave the others.
void search_backwards(const Storage& storage, Buffer<std::uint8_t>& live, Budget& budget) {
    Buffer<std::uint32_t> open;
    for (std::uint32_t state = 0; state < live.size(); ++state) {
        if (live[state] == 0) open.push_back(state);
    }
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
    // A sweep is so quick that starting a thread pays only for many states.
    constexpr std::size_t worth_threads = 1 << 16;
    Team team(live.size() < worth_threads ? 1 : budget.limits().threads);
    // Reversing a large result costs as much as building it did. Most transitions lead to later
    // states, so a few sweeps from the back leave little or nothing to reverse.
    for (std::size_t open = sweep(storage, live, team, budget); open != 0;) {
        const std::size_t before = std::exchange(open, sweep(storage, live, team, budget));
        if (open == before) break;
        if (open > before - before / 4) {
            search_backwards(storage, live, budget);
            break;
        }
    }
    return live;
}

std::size_t count_live_states(const Automaton& automaton, Budget& budget) {
    if (automaton.storage()->pushed) return automaton.states().size();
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
    copy_into(builder, automaton, [&](State state) {
        return useful[index(state)] != 0 ? std::optional(renamed[index(state)]) : std::nullopt;
    });
    return std::move(builder).build().with_symbols(automaton.symbols());
}

}  // namespace brzo
