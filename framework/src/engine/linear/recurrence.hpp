/// \file
/// Whether a sequence of rationals can be periodic, as far as its residues show.
#pragma once

#include "engine/linear/prime.hpp"

#include <span>

namespace brzo::linear {

/// What is to come round again in a sequence s.
enum class Period : std::uint8_t {
    of_values,  ///< In the end s(n + m) = s(n).
    of_ratios,  ///< In the end s(n + m) = c · s(n).
};

/// `terms` are the first 2d residues of some b(f·Mⁿ), where the rational vectors f·Mⁿ span at most
/// d dimensions and b is linear. True only if those vectors have no such period, with any m > 0.
///
/// If they have one, M less its nilpotent part is a matrix N of some size k ≤ d with Nᵐ = c. Then
/// Nᵏ / det N has a finite order, each of whose prime powers has φ ≤ d. With L the product of the
/// greatest such powers, k divides L. So L² is a period, and for c = 1 so is L. That carries over
/// to the residues, whose least polynomial must then divide x^period − c.
bool has_no_period(Period period, std::span<const Prime::Value> terms, const Prime& prime,
                   Budget& budget);

}  // namespace brzo::linear
