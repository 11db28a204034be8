#include "weights.hpp"

#include <array>
#include <bit>
#include <cmath>

namespace brzo::fst {
namespace {

using Digits = std::array<char, 32>;

constexpr auto powers = [] {
    std::array<std::int64_t, 19> all{1};
    for (std::size_t at = 1; at < all.size(); ++at) all.at(at) = 10 * all.at(at - 1);
    return all;
}();

/// The shortest decimal of nearly any weight that occurs, in a tenth of the time that text takes.
///
/// What reads back as `weight` lies within half a step of it. With so few places that they are more
/// than a step apart, at most one decimal is that near, and with one place more the nearest is. In
/// the range taken here, doubles compute all this exactly.
std::optional<Fraction> usual_decimal(float weight) {
    constexpr unsigned mantissa_bits = 23;
    const auto bits = std::bit_cast<std::uint32_t>(weight);
    // A step is 2 to the power of minus this. Below a power of two the steps are shorter.
    const unsigned fineness = 127 + mantissa_bits - ((bits >> mantissa_bits) & 0xFFU);
    if (fineness < 1 || fineness > 39 || (bits << (32 - mantissa_bits)) == 0) return std::nullopt;
    const auto half_step = std::bit_cast<double>(std::uint64_t{1022 - fineness} << 52U);
    const unsigned few = fineness * 1233 >> 12U;  // ⌊fineness · log₁₀ 2⌋
    for (const std::int64_t power : {powers.at(few), powers.at(few + 1)}) {
        const double scaled = weight * static_cast<double>(power);
        const auto digits = static_cast<std::int64_t>(scaled + std::copysign(0.5, scaled));
        const double gap = std::abs(scaled - static_cast<double>(digits));
        const double reach = half_step * static_cast<double>(power);
        if (gap == reach || gap == 0.5) break;  // Ties are left to the library.
        if (gap < reach) return Fraction{digits, power};
    }
    return std::nullopt;
}

/// Like `-1.25e+02`.
template <class Float>
std::string_view shortest_decimal(Float weight, Digits& digits) {
    return {digits.begin(),
            std::to_chars(digits.begin(), digits.end(), weight, std::chars_format::scientific).ptr};
}

/// Nothing where it takes more than machine integers.
std::optional<Fraction> to_fraction(std::string_view decimal) {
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

/// The shortest decimal of `weight`, if machine integers hold it, and `for_doubles` those too.
template <class Float>
std::optional<Fraction> decimal_of(Float weight, bool for_doubles) {
    if constexpr (std::is_same_v<Float, float>) {
        if (const std::optional<Fraction> usual = usual_decimal(weight)) return usual;
    }
    Digits digits;
    const std::optional<Fraction> cost = to_fraction(shortest_decimal(weight, digits));
    constexpr std::int64_t most_exact = std::int64_t{1} << 53U;
    return cost && for_doubles && std::abs(cost->numerator) > most_exact ? std::nullopt : cost;
}

}  // namespace

Degree Weights::degree(float weight) const {
    Degree result = Degree::zero;
    convert(std::span<const float>(&weight, 1), std::span(&result, 1));
    return result;
}

template <class Float>
Buffer<Degree> Weights::degrees(std::span<const Float> weights, Budget& budget) const {
    // A cache that is fetched ahead finds most repeats, for far less than the lattice would.
    struct Line {
        Float weight;
        std::uint32_t place;
    };
    constexpr std::size_t ahead = 16;
    constexpr std::size_t most_lines = std::size_t{1} << 22U;
    Buffer<Line> lines(std::min(std::bit_ceil(weights.size() / 2), most_lines), {0, 0}, budget);
    const auto line_of = [&](Float weight) -> Line& {
        return lines[detail::mix(std::bit_cast<std::uint64_t>(double{weight})) &
                     (lines.size() - 1)];
    };
    Buffer<Float> distinct;
    Buffer<Degree> result(weights.size(), budget);
    for (std::size_t at = 0; at < weights.size(); ++at) {
        if (at + ahead < weights.size()) detail::fetch(&line_of(weights[at + ahead]));
        Line& line = line_of(weights[at]);
        if (line.weight != weights[at]) {
            line = {weights[at], static_cast<std::uint32_t>(distinct.size())};
            distinct.push_back(weights[at]);
        }
        result[at] = Degree{line.place};
        budget.tick(8);
    }
    constexpr std::size_t batch = 1 << 10;
    Buffer<Degree> found(distinct.size(), budget);
    for (std::size_t at = 0; at < distinct.size(); at += batch) {
        const std::size_t size = std::min(batch, distinct.size() - at);
        convert(std::span<const Float>(&distinct[at], size), std::span(&found[at], size));
        budget.tick(256 * size);
    }
    for (Degree& degree : result) degree = found[index(degree)];
    return result;
}

template Buffer<Degree> Weights::degrees(std::span<const float>, Budget&) const;
template Buffer<Degree> Weights::degrees(std::span<const double>, Budget&) const;

template <class Float>
void Weights::convert(std::span<const Float> weights, std::span<Degree> result) const {
    const bool is_inexact = lattice_->is_inexact();
    std::vector<Fraction> exact;
    std::vector<double> real;
    std::vector<std::size_t> unusual;
    for (std::size_t at = 0; at < weights.size(); ++at) {
        const std::optional<Fraction> cost = decimal_of(weights[at], is_inexact);
        if (!cost) unusual.push_back(at);
        const auto [above, below] = cost.value_or(Fraction{});
        if (is_inexact) {
            real.push_back(static_cast<double>(above) / static_cast<double>(below));
        } else {
            exact.push_back({above, below});
        }
    }
    if (is_inexact) {
        lattice_->with_real_costs(real, result);
    } else {
        lattice_->with_costs(exact, result);
    }
    for (const std::size_t at : unusual) {
        // Only text gets such a number into a lattice, and a score is spelt with the other sign.
        const bool is_score = lattice_->real_cost(lattice_->parse("1")) < 0;
        Digits digits;
        result[at] =
            lattice_->parse(shortest_decimal(is_score ? -weights[at] : weights[at], digits));
    }
}

std::optional<float> Weights::nearest(Degree degree) const {
    const double cost = lattice_->real_cost(degree);
    // The shortest decimal of the greatest float lies a little above that.
    constexpr double rounds_to_infinity = 0x1.ffffffp+127;
    if (!(std::abs(cost) < rounds_to_infinity)) return std::nullopt;
    return static_cast<float>(cost);
}

bool Weights::reads_back(float weight, Degree given) const {
    const std::optional<Fraction> read = decimal_of(weight, lattice_->is_inexact());
    if (read && lattice_->is_inexact()) {
        return static_cast<double>(read->numerator) / static_cast<double>(read->denominator) ==
               lattice_->real_cost(given);
    }
    const std::optional<Fraction> own = read ? lattice_->cost(given) : std::nullopt;
    if (!read || !own) return degree(weight) == given;
    __extension__ using Wide = __int128;
    return Wide{read->numerator} * own->denominator == Wide{own->numerator} * read->denominator;
}

}  // namespace brzo::fst
