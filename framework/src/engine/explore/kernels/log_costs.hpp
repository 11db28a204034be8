#pragma once

#include <brzo/automaton.hpp>

#include <bit>
#include <cmath>
#include <limits>
#include <span>

namespace brzo {

/// For the sparse kernel, as in `sparse_values.hpp`: the costs of an inexact lattice, as doubles.
/// An entry gives up the last bits of its cost to its state, but only once it has been divided.
class LogCosts {
public:
    using Packed = std::uint64_t;
    using Stored = std::uint64_t;
    using Value = std::uint64_t;

    struct Tables {
        LatticePtr lattice;
        unsigned state_bits;
    };

    /// Whether the bits that are left err by far less than `tolerance`, on costs of the sizes that
    /// `automaton` has.
    static bool suffice(const Automaton& automaton, unsigned state_bits, double tolerance) {
        constexpr int spare_bits = 12;
        const int kept = std::numeric_limits<double>::digits - static_cast<int>(state_bits);
        const double greatest = std::ldexp(tolerance, kept - spare_bits);
        const auto fits = [&](Degree degree) {
            return std::abs(automaton.lattice()->real_cost(degree)) <= greatest;
        };
        return tolerance * decimals >= 1000 && std::ranges::all_of(degrees_of(automaton), fits);
    }

    LogCosts(const Tables& tables, Budget& /*budget*/)
        : value_bits(64 - tables.state_bits), lattice_(tables.lattice.get()) {}

    [[nodiscard]] Value value(Degree degree) const {
        return degree == Degree::zero ? 0 : value_of(lattice_->real_cost(degree));
    }
    [[nodiscard]] Value factor(Degree degree) const { return value(degree); }
    Degree degree(Value x) {
        if (x == 0) return Degree::zero;
        Line& line = recent_[(x * 0x9E3779B97F4A7C15U) >> (64 - line_bits)];
        if (line.value != x) line = {x, lattice_->with_real_cost(cost_of(x))};
        return line.degree;
    }

    [[nodiscard]] Packed narrow(Value x) const {
        return (x + (Value{1} << (63 - value_bits))) >> (64 - value_bits);
    }
    [[nodiscard]] Value widen(Packed bits) const { return bits << (64 - value_bits); }

    static Value add_product(Value sum, Value value, Value factor) {
        if (factor == 0) return sum;
        const double product = cost_of(value) + cost_of(factor);
        if (sum == 0) return value_of(product);
        const double other = cost_of(sum);
        return value_of(std::min(product, other) -
                        std::log1p(std::exp(-std::abs(product - other))));
    }

    static Value one() { return value_of(0); }
    static Value divide(Value x, Value y) { return value_of(cost_of(x) - cost_of(y)); }

    /// Their sum, with one logarithm for all. Any factor gives a right result, so it is cut to
    /// nine decimals, and a result does not show the noise of the bits that were given up.
    static Value common_factor(std::span<const Value> values) {
        if (values.size() == 1) return values[0];
        double least = infinity;
        for (const Value x : values) least = std::min(least, cost_of(x));
        double sum = 0;
        for (const Value x : values) sum += std::exp(least - cost_of(x));
        return value_of(std::round((least - std::log(sum)) * decimals) / decimals + 0);
    }

    static double real_cost(Value x) { return cost_of(x); }

    unsigned value_bits;

private:
    static constexpr double infinity = std::numeric_limits<double>::infinity();
    static constexpr double decimals = 1e9;
    static constexpr unsigned line_bits = 10;

    struct Line {
        Value value = 0;
        Degree degree = Degree::zero;
    };

    // Zero, an infinite cost, must be the value 0.
    static constexpr Value offset = std::bit_cast<Value>(infinity);
    static Value value_of(double cost) { return std::bit_cast<Value>(cost) - offset; }
    static double cost_of(Value x) { return std::bit_cast<double>(x + offset); }

    const Lattice* lattice_;
    /// The degrees of recent values.
    std::vector<Line> recent_ = std::vector<Line>(std::size_t{1} << line_bits);
};

}  // namespace brzo
