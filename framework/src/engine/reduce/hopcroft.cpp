#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "engine/reduce/partition.hpp"
#include "engine/reduce/refinable.hpp"

#include <unordered_map>

namespace brzo {
namespace {

/// The live states, by final degree.
Refinable initial_blocks(const detail::Storage& storage, const Buffer<std::uint8_t>& live,
                         Budget& budget) {
    std::unordered_map<Degree, std::size_t> keys;
    for (const Degree degree : storage.finals) {
        keys.try_emplace(degree, keys.size());
        budget.tick(4);
    }
    const auto key_of = [&](std::size_t state) {
        return live[state] != 0 ? keys[storage.finals[state]] : keys.size();
    };
    return {group_by(live.size(), keys.size() + 1, key_of, budget), keys.size(), budget};
}

}  // namespace

Partition partition_by_hopcroft(const Automaton& cdfa, Budget& budget) {
    const detail::Storage& storage = *cdfa.storage();
    const Buffer<std::uint8_t> live = live_states(cdfa, budget);
    Refinable blocks = initial_blocks(storage, live, budget);

    // Transitions are renumbered by target, so that those into one state are neighbours.
    const std::size_t count = storage.targets.size();
    const Groups incoming =
        group_by(count, live.size(), [&](std::size_t at) { return storage.targets[at]; }, budget);
    Buffer<std::uint32_t> source_of(count, budget);
    {
        const Buffer<std::uint32_t> sources = sources_of_transitions(cdfa, budget);
        for (std::size_t at = 0; at < count; ++at) {
            source_of[at] = sources[incoming.items[at]];
            budget.tick(4);
        }
    }
    // A cord is a set of transitions with one letter and with targets in one block.
    const std::size_t letters = cdfa.letters().size();
    const auto cord_key = [&](std::size_t at) -> std::size_t {
        const std::uint32_t stored = incoming.items[at];
        return live[storage.targets[stored]] != 0 ? index(storage.letters[stored]) : letters;
    };
    Refinable cords(group_by(count, letters + 1, cord_key, budget), letters, budget);

    // Block 0 need not split the cords: what the other blocks leave of a cord leads into it.
    for (std::uint32_t cord = 0, block = 1; cord < cords.size(); ++cord) {
        for (const std::uint32_t transition : cords[cord]) {
            blocks.mark(source_of[transition]);
            budget.tick(8);
        }
        blocks.split();
        for (; block < blocks.size(); ++block) {
            for (const std::uint32_t state : blocks[block]) {
                for (auto at = incoming.first[state]; at < incoming.first[state + 1]; ++at) {
                    cords.mark(at);
                }
                budget.tick(8 + 8 * incoming[state].size());
            }
            cords.split();
        }
    }

    Partition partition{{live.size(), budget}, blocks.size()};
    for (std::uint32_t state = 0; state < live.size(); ++state) {
        partition.class_of[state] = live[state] != 0 ? blocks.set_of(state) : Partition::dead;
    }
    return partition;
}

}  // namespace brzo
