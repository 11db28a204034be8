#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/counting_sort.hpp"
#include "engine/reduce/partition.hpp"

#include <unordered_map>

namespace brzo {
namespace {

/// Sets of numbers that can be split in time proportional to the part that is marked.
/// Each set is a stretch of one array, with its marked members at the front.
class Refinable {
public:
    /// Takes the first `count` groups for sets. The members of the others belong to none.
    Refinable(Groups groups, std::size_t count, Budget& budget)
        : members_(std::move(groups.items)), places_(members_.size(), budget) {
        for (std::size_t group = 0; group < count; ++group) {
            const std::uint32_t first = groups.first[group];
            const std::uint32_t last = groups.first[group + 1];
            if (first == last) continue;
            for (std::uint32_t at = first; at < last; ++at) places_[members_[at]] = {size(), at};
            sets_.push_back({first, first, last});
            budget.tick(last - first);
        }
    }

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(sets_.size()); }
    [[nodiscard]] std::uint32_t set_of(std::uint32_t member) const { return places_[member].set; }

    std::span<const std::uint32_t> operator[](std::uint32_t set) const {
        return {members_.data() + sets_[set].first, members_.data() + sets_[set].last};
    }

    /// Marks a member that is not marked yet.
    void mark(std::uint32_t member) {
        Place& place = places_[member];
        Set& set = sets_[place.set];
        if (set.last - set.first == 1) return;
        if (set.unmarked == set.first) touched_.push_back(place.set);
        const std::uint32_t displaced = members_[set.unmarked];
        members_[place.at] = displaced;
        places_[displaced].at = place.at;
        members_[set.unmarked] = member;
        place.at = set.unmarked++;
    }

    /// Splits each set into its marked and unmarked members. The smaller part is the new set.
    void split() {
        for (const std::uint32_t id : touched_) {
            Set& set = sets_[id];
            const std::uint32_t cut = std::exchange(set.unmarked, set.first);
            if (cut == set.last) continue;
            const Set marked{set.first, set.first, cut};
            const Set rest{cut, cut, set.last};
            const bool marked_is_smaller = cut - set.first <= set.last - cut;
            set = marked_is_smaller ? rest : marked;
            sets_.push_back(marked_is_smaller ? marked : rest);
            for (const std::uint32_t member : (*this)[size() - 1]) places_[member].set = size() - 1;
        }
        touched_.clear();
    }

private:
    struct Place {
        std::uint32_t set;
        std::uint32_t at;
    };

    struct Set {
        std::uint32_t first;
        std::uint32_t unmarked;
        std::uint32_t last;
    };

    Buffer<std::uint32_t> members_;
    Buffer<Place> places_;
    Buffer<Set> sets_;
    Buffer<std::uint32_t> touched_;
};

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
        Buffer<std::uint32_t> sources(count, budget);
        for (std::uint32_t state = 0; state < live.size(); ++state) {
            std::fill(sources.data() + storage.first[state],
                      sources.data() + storage.first[state + 1], state);
        }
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
