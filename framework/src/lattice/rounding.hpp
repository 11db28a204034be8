#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

namespace brzo {

/// Gives costs that round to one multiple of a tolerance one key.
class Rounding {
public:
    explicit Rounding(double tolerance) : scale_(1 / tolerance) {}

    /// A cost so large that a double blurs the multiples is not rounded. Its key is `identity`,
    /// which is below 2⁶² and tells it from all others.
    [[nodiscard]] std::uint64_t key(double cost, std::uint64_t identity) const {
        constexpr double most_multiples = 0x1p40;
        // Adding this leaves no bits for a fraction, and sets bit 62.
        constexpr double wholes_only = 0x1.8p52;
        const double multiples = cost * scale_;
        return std::abs(multiples) < most_multiples
                   ? std::bit_cast<std::uint64_t>(multiples + wholes_only)
                   : identity;
    }

private:
    double scale_;
};

}  // namespace brzo
