#pragma once

#include <brzo/automaton.hpp>

#include <algorithm>
#include <optional>

namespace brzo {

/// The degrees that exploring one automaton over a chain can meet, numbered upwards from zero, so
/// that join and ⊗ need no table however many they are.
///
/// The idempotent degrees cut the chain into stretches, each of which holds the powers of one
/// degree. Within a stretch ⊗ adds the distances from its top, as Łukasiewicz's does, and stops at
/// its bottom. Across stretches it is the minimum. In Gödel's chain every degree is idempotent.
struct Ranks {
    /// What a factor takes off the others of its stretch: `amount` ranks, from those that are at
    /// least `from`. The lower ones end at the bottom, as `from` does.
    struct Loss {
        std::uint32_t amount;
        std::uint32_t from;
    };

    [[nodiscard]] std::uint32_t rank(Degree degree) const { return rank_of[index(degree)]; }

    [[nodiscard]] std::uint32_t multiply(std::uint32_t x, std::uint32_t y) const {
        return std::min({x, y, std::max(y, losses[x].from) - losses[x].amount});
    }

    [[nodiscard]] bool fit_16_bits() const { return degrees.size() <= 1U << 16U; }

    /// For each rank.
    std::vector<Degree> degrees;
    std::vector<Loss> losses;
    /// By the index of a degree.
    std::vector<std::uint32_t> rank_of;
    /// Whether no factor takes anything off.
    bool is_minimum = true;
};

/// The ranks for the initial vector and vectors over `extra`. Nothing unless the lattice is
/// declared a chain, and these degrees fall into such stretches without many more.
std::optional<Ranks> rank_degrees(const Automaton& automaton, const std::vector<Degree>& extra,
                                  Budget& budget);

}  // namespace brzo
