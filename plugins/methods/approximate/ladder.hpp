/// \file
/// Which degrees can share a state.
#pragma once

#include <brzo/measures.hpp>

#include <map>

namespace brzo::approximate {

/// The least and the greatest of some degrees, by their ranks on a `Ladder`.
struct Span {
    [[nodiscard]] Span with(Span other) const {
        return {std::min(low, other.low), std::max(high, other.high)};
    }

    std::uint32_t low = ~0U;
    std::uint32_t high = 0;
};

/// Some degrees in order, with what an error allows each.
class Ladder {
public:
    /// `degrees` may repeat. `budget` must outlive it.
    Ladder(LatticePtr lattice, const std::vector<Degree>& degrees, Rational error, Budget& budget);

    [[nodiscard]] const Rational& error() const { return error_; }
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(rungs_.size()); }
    [[nodiscard]] std::uint32_t rank(Degree degree) const { return ranks_[index(degree)]; }
    [[nodiscard]] Degree degree(std::uint32_t rank) const { return rungs_[rank].degree; }

    /// Whether some degree of the lattice is within the error of all of `span`.
    [[nodiscard]] bool fits(Span span) const { return span.high <= reach_[span.low]; }

    /// The one of those with the fewest digits, and zero if that is one of them.
    Degree simplest(Span span);

    /// For each rank, the first that is certainly more than twice the error above it, where zero
    /// stands for all degrees below `threshold`.
    [[nodiscard]] std::vector<std::uint32_t> first_apart(Degree threshold) const;

private:
    struct Rung {
        Rational number;
        Degree degree;
    };

    [[nodiscard]] std::vector<Rung> in_order(const std::vector<Degree>& degrees) const;
    /// How many of `rungs` are at most `number`.
    static std::uint32_t count_up_to(const std::vector<Rung>& rungs, const Rational& number);
    /// The greatest degree within the error of that of `rank`, as far as the lattice tells.
    Rung ceiling(std::uint32_t rank);
    Degree find_simplest(Span span);

    LatticePtr lattice_;
    Rational error_;
    Budget* budget_;
    std::vector<Rung> rungs_;
    std::vector<std::uint32_t> ranks_;
    /// For each rank, the last that fits with it.
    std::vector<std::uint32_t> reach_;
    /// The degrees to choose from, once the lattice has lacked a number.
    std::vector<Rung> choices_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, Degree> simplest_;
};

}  // namespace brzo::approximate
