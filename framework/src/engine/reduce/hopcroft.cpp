#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/hash.hpp"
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

/// Parts the live states that `coarse` does.
void split_like(const Partition& coarse, const Buffer<std::uint8_t>& live, Refinable& blocks,
                Budget& budget) {
    const auto key_of = [&](std::size_t state) {
        return live[state] != 0 ? std::min(coarse.class_of[state], coarse.size) : coarse.size;
    };
    const Groups classes = group_by(coarse.class_of.size(), coarse.size + 1, key_of, budget);
    for (std::uint32_t id = 0; id < coarse.size; ++id) {
        for (const std::uint32_t state : classes[id]) blocks.mark(state);
        blocks.split();
        budget.tick(16 + 8 * classes[id].size());
    }
}

/// The transitions that can split a block: those into live states, from states that are not alone.
/// They are numbered by target, so that those into one state are neighbours.
struct Splitters {
    Splitters(const Automaton& cdfa, const Buffer<std::uint8_t>& live, const Refinable& blocks,
              Budget& budget)
        : first(live.size() + 1, 0, budget),
          label_count(static_cast<std::uint32_t>(cdfa.letters().size())) {
        const auto for_each = [&](auto visit) {
            for (std::uint32_t state = 0; state < live.size(); ++state) {
                budget.tick(4);
                if (live[state] == 0 || blocks[blocks.set_of(state)].size() == 1) continue;
                for (const Transition move : cdfa.transitions(State{state})) {
                    if (live[index(move.target)] != 0) visit(state, move);
                    budget.tick(4);
                }
            }
        };
        for_each([&](std::uint32_t /*source*/, Transition move) { ++first[index(move.target)]; });
        std::partial_sum(first.begin(), first.end(), first.begin());
        sources = Buffer<std::uint32_t>(first.back(), budget);
        labels = Buffer<std::uint32_t>(first.back(), budget);
        PairTable<Transition, &Transition::letter, &Transition::degree> weighted(budget);
        const auto label_of = [&](Transition move) {
            if (move.degree == Degree::one) return index(move.letter);
            return label_count + weighted.insert(move).first;
        };
        for_each([&](std::uint32_t source, Transition move) {
            const std::uint32_t at = --first[index(move.target)];
            sources[at] = source;
            labels[at] = label_of(move);
        });
        label_count += weighted.size();
    }

    /// Those into state q are `first[q]` … `first[q + 1] - 1`.
    Buffer<std::uint32_t> first;
    Buffer<std::uint32_t> sources;
    /// A number for each letter and degree.
    Buffer<std::uint32_t> labels;
    std::uint32_t label_count;
};

}  // namespace

Partition partition_by_hopcroft(const Automaton& cdfa, const Partition& coarse, Budget& budget) {
    const Buffer<std::uint8_t> live = live_states(cdfa, budget);
    Refinable blocks = initial_blocks(*cdfa.storage(), live, budget);
    split_like(coarse, live, blocks, budget);

    const Splitters incoming(cdfa, live, blocks, budget);
    // A cord is a set of transitions with one label and with targets in one block.
    const std::size_t labels = incoming.label_count;
    const auto label_of = [&](std::size_t at) { return incoming.labels[at]; };
    Refinable cords(group_by(incoming.labels.size(), labels, label_of, budget), labels, budget);

    // Block 0 need not split the cords: what the other blocks leave of a cord leads into it.
    for (std::uint32_t cord = 0, block = 1; cord < cords.size(); ++cord) {
        for (const std::uint32_t transition : cords[cord]) {
            blocks.mark(incoming.sources[transition]);
            budget.tick(8);
        }
        blocks.split();
        for (; block < blocks.size(); ++block) {
            for (const std::uint32_t state : blocks[block]) {
                for (auto at = incoming.first[state]; at < incoming.first[state + 1]; ++at) {
                    cords.mark(at);
                }
                budget.tick(8 + 8 * std::size_t{incoming.first[state + 1] - incoming.first[state]});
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
