#pragma once

#include <brzo/detail/buffer.hpp>

#include <cstdint>
#include <numeric>

namespace brzo {

/// Numbers, sorted into groups.
struct Groups {
    std::span<const std::uint32_t> operator[](std::size_t key) const {
        return {items.data() + first[key], items.data() + first[key + 1]};
    }

    Buffer<std::uint32_t> first;
    Buffer<std::uint32_t> items;
};

/// Sorts 0 … `count` − 1 by `key_of`, which is below `keys`. Stable, and linear in time.
template <class KeyOf>
Groups group_by(std::size_t count, std::size_t keys, KeyOf key_of, Budget& budget) {
    Groups groups{{keys + 1, 0, budget}, {count, budget}};
    for (std::size_t item = 0; item < count; ++item) {
        ++groups.first[key_of(item)];
        budget.tick(4);
    }
    std::partial_sum(groups.first.begin(), groups.first.end(), groups.first.begin());
    for (std::size_t item = count; item-- > 0;) {
        groups.items[--groups.first[key_of(item)]] = static_cast<std::uint32_t>(item);
        budget.tick(4);
    }
    return groups;
}

}  // namespace brzo
