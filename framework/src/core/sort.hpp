#pragma once

#include <brzo/budget.hpp>

#include <algorithm>

namespace brzo {

/// `std::sort` for a range that may be so long that a limit has to end the sorting.
template <class Iterator, class Less>
void sort_within(Iterator first, Iterator last, Less less, Budget& budget) {
    constexpr std::ptrdiff_t long_range = 1 << 16;
    budget.tick(1 + 8 * static_cast<std::size_t>(last - first));
    if (last - first < long_range) {
        std::sort(first, last, less);
        return;
    }
    std::sort(first, last, [&](const auto& a, const auto& b) {
        budget.tick();
        return less(a, b);
    });
}

}  // namespace brzo
