/// \file
/// Hashing of arrays, and the tables that number distinct things by it.
#pragma once

#include "core/buffer.hpp"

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
    ArraySet() { starts_.push_back(0); }

    [[nodiscard]] std::uint32_t size() const { return ids_.size(); }

    std::span<const T> operator[](std::uint32_t id) const {
        return {items_.data() + starts_[id], starts_[id + 1] - starts_[id]};
    }

    [[nodiscard]] std::optional<std::uint32_t> find(std::span<const T> array) const {
        return ids_.find(hash_of(array), [&](std::uint32_t id) { return holds(id, array); });
    }

    /// The array's id, and whether it is new.
    std::pair<std::uint32_t, bool> insert(std::span<const T> array) {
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

    IdTable ids_;
    Buffer<T> items_;
    Buffer<std::size_t> starts_;
};

}  // namespace brzo
