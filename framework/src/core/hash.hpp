/// \file
/// Hashing of arrays, and the tables that number distinct things by it.
#pragma once

#include <brzo/detail/buffer.hpp>
#include <brzo/detail/id_table.hpp>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <span>

namespace brzo {

using detail::fetch;
using detail::IdTable;
using detail::mix;
using detail::probe;

template <class T>
std::uint64_t hash_of(std::span<const T> items) {
    return XXH3_64bits(items.data(), items.size_bytes());
}

/// Numbers distinct arrays of `T` in order of arrival, and keeps them end to end.
template <class T>
class ArraySet {
public:
    /// `budget` must outlive it.
    explicit ArraySet(Budget& budget) : budget_(&budget) { starts_.push_back(0); }

    [[nodiscard]] std::uint32_t size() const { return ids_.size(); }

    std::span<const T> operator[](std::uint32_t id) const {
        return {items_.data() + starts_[id], starts_[id + 1] - starts_[id]};
    }

    [[nodiscard]] std::optional<std::uint32_t> find(std::span<const T> array) const {
        return ids_.find(hash_of(array), [&](std::uint32_t id) { return holds(id, array); });
    }

    /// The array's id, and whether it is new.
    std::pair<std::uint32_t, bool> insert(std::span<const T> array) {
        budget_->reserve(ids_.growth() + array.size_bytes());
        const auto result =
            ids_.insert(hash_of(array), [&](std::uint32_t id) { return holds(id, array); });
        if (result.second) {
            items_.append(array);
            starts_.push_back(items_.size());
        }
        return result;
    }

private:
    [[nodiscard]] bool holds(std::uint32_t id, std::span<const T> array) const {
        const std::span<const T> kept = (*this)[id];
        return std::equal(kept.begin(), kept.end(), array.begin(), array.end());
    }

    Budget* budget_;
    IdTable ids_;
    Buffer<T> items_;
    Buffer<std::size_t> starts_;
};

/// Keeps one item for each pair of its members `First` and `Second`, which are ids of 32 bits, and
/// numbers the items in order of arrival.
template <class Item, auto First = &Item::first, auto Second = &Item::second>
class PairTable {
public:
    /// `budget` must outlive it.
    explicit PairTable(Budget& budget) : budget_(&budget) {}

    [[nodiscard]] std::uint32_t size() const { return ids_.size(); }
    /// The caller must leave the item's pair as it is.
    Item& operator[](std::uint32_t id) { return items_[id]; }
    const Item& operator[](std::uint32_t id) const { return items_[id]; }

    [[nodiscard]] std::optional<std::uint32_t> find(const Item& item) const {
        return ids_.find(key_of(item), has_pair_of(item));
    }

    /// The id of the item's pair, and whether that is new. Only then is `item` kept.
    std::pair<std::uint32_t, bool> insert(const Item& item) {
        if (const std::size_t bytes = ids_.growth()) budget_->reserve(bytes);
        const auto result = ids_.insert(key_of(item), has_pair_of(item));
        if (result.second) items_.push_back(item);
        return result;
    }

private:
    static std::uint64_t key_of(const Item& item) {
        return static_cast<std::uint64_t>(item.*First) << 32U |
               static_cast<std::uint64_t>(item.*Second);
    }

    [[nodiscard]] auto has_pair_of(const Item& item) const {
        return [this, key = key_of(item)](std::uint32_t id) { return key_of(items_[id]) == key; };
    }

    Budget* budget_;
    IdTable ids_;
    Buffer<Item> items_;
};

/// The item of a `PairTable` that has nothing more to keep.
template <class First, class Second>
struct IdPair {
    First first;
    Second second;
};

}  // namespace brzo
