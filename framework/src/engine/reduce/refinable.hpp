#pragma once

#include "core/counting_sort.hpp"

namespace brzo {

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

}  // namespace brzo
