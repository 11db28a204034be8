/// \file
/// Small deterministic automata, and which of their states conflict.
#pragma once

#include "ladder.hpp"

#include <boost/dynamic_bitset.hpp>

#include <random>

namespace brzo::approximate {

constexpr std::uint32_t none = ~0U;

using Random = std::mt19937;

/// The standard fixes its numbers, so every run of a search gives the same result.
inline Random same_random() {
    return Random(1);  // NOLINT(bugprone-random-generator-seed)
}

/// Its initial state is 0. In place of a degree, a state has the span of those that it stands for.
struct Table {
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(spans.size()); }
    [[nodiscard]] std::uint32_t target(std::uint32_t state, std::size_t letter) const {
        return targets[state * letters + letter];
    }

    std::size_t letters = 0;
    /// They are `none` where they are not known.
    std::vector<std::uint32_t> targets{};
    std::vector<Span> spans{};
};

/// The most states for which `conflicts` is worth its time, over so many letters.
std::size_t most_table_states(std::size_t letters);

using StateSet = boost::dynamic_bitset<>;

/// For each state, the others from which some ending leads to spans that together `is_too_wide`.
std::vector<StateSet> conflicts(const Table& table, const std::function<bool(Span)>& is_too_wide,
                                Budget& budget);

}  // namespace brzo::approximate
