#include "weights.hpp"

#include <array>
#include <cmath>

namespace brzo::fst {
namespace {

using Digits = std::array<char, 32>;

/// Like `-1.25e+02`.
template <class Float>
std::string_view shortest_decimal(Float weight, Digits& digits) {
    return {digits.begin(),
            std::to_chars(digits.begin(), digits.end(), weight, std::chars_format::scientific).ptr};
}

/// Nothing where it takes more than machine integers.
std::optional<Fraction> to_fraction(std::string_view decimal) {
    constexpr auto powers = [] {
        std::array<std::int64_t, 19> all{1};
        for (std::size_t at = 1; at < all.size(); ++at) all.at(at) = 10 * all.at(at - 1);
        return all;
    }();
    const bool is_negative = decimal.starts_with('-');
    std::int64_t digits = 0;
    int exponent = 1;
    const char* next = decimal.data() + (is_negative ? 1 : 0);
    for (; *next != 'e'; ++next) {
        if (*next == '.') continue;
        digits = 10 * digits + (*next - '0');
        --exponent;
    }
    int written = 0;
    std::from_chars(next + 2, decimal.data() + decimal.size(), written);
    exponent += next[1] == '-' ? -written : written;
    const auto size = static_cast<std::size_t>(std::abs(exponent));
    if (size >= powers.size()) return std::nullopt;
    if (is_negative) digits = -digits;
    if (exponent < 0) return Fraction{digits, powers.at(size)};
    if (__builtin_mul_overflow(digits, powers.at(size), &digits)) return std::nullopt;
    return Fraction{digits, 1};
}

}  // namespace

Degree Weights::degree(float weight) const {
    Digits digits;
    return from_text(shortest_decimal(weight, digits));
}

Degree Weights::degree(double weight) const {
    Digits digits;
    return from_text(shortest_decimal(weight, digits));
}

Degree Weights::from_text(std::string_view decimal) const {
    if (lattice_->is_inexact()) {
        double cost = 0;
        std::from_chars(decimal.begin(), decimal.end(), cost);
        return lattice_->with_real_cost(cost);
    }
    if (const std::optional<Fraction> cost = to_fraction(decimal)) {
        return lattice_->with_cost(*cost);
    }
    // Only text gets such a number into a lattice, and a score is spelt with the other sign.
    if (lattice_->real_cost(lattice_->parse("1")) > 0) return lattice_->parse(decimal);
    return lattice_->parse(decimal.starts_with('-') ? std::string(decimal.substr(1))
                                                    : "-" + std::string(decimal));
}

std::optional<float> Weights::nearest(Degree degree) const {
    const double cost = lattice_->real_cost(degree);
    // The shortest decimal of the greatest float lies a little above that.
    constexpr double rounds_to_infinity = 0x1.ffffffp+127;
    if (!(std::abs(cost) < rounds_to_infinity)) return std::nullopt;
    return static_cast<float>(cost);
}

}  // namespace brzo::fst
