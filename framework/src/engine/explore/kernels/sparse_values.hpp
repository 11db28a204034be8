/// \file
/// The ways in which the sparse kernel stores degrees and computes with them.
///
/// An entry of a vector is `Packed`: the state, shifted left by `value_bits`, and the value. A
/// *factor* stands for the degree of a transition or a final degree. Value 0 means zero. Arrays
/// hold values and factors as `Stored`. All threads share one copy of the `Tables`. The ways that
/// suit any degrees also have what factorizing needs: `one`, `common_factor`, `real_cost`, and
/// `divide`, which gives 0 where it cannot.
#pragma once

#include "engine/explore/kernels/codes.hpp"
#include "engine/explore/kernels/ranks.hpp"
#include "lattice/costs.hpp"

namespace brzo {

/// Any degrees.
class Interned {
public:
    using Packed = std::uint64_t;
    using Stored = std::uint32_t;
    using Value = std::uint32_t;
    using Tables = LatticePtr;
    static constexpr unsigned value_bits = 32;

    Interned(const LatticePtr& lattice, Budget& budget) : arithmetic_(*lattice, budget) {}

    static std::uint32_t value(Degree degree) { return index(degree); }
    static std::uint32_t factor(Degree degree) { return index(degree); }
    static Degree degree(std::uint32_t value) { return Degree{value}; }

    std::uint32_t add_product(std::uint32_t sum, std::uint32_t value, std::uint32_t factor) {
        return index(
            arithmetic_.join(Degree{sum}, arithmetic_.multiply(Degree{value}, Degree{factor})));
    }

    static Value one() { return index(Degree::one); }
    Value common_factor(std::span<const Value> values) {
        Degree factor = Degree::zero;
        for (const Value x : values) factor = arithmetic_.common_factor(factor, Degree{x});
        return factor != Degree::zero ? index(factor) : values[0];
    }
    [[nodiscard]] double real_cost(Value x) const {
        return arithmetic_.lattice().real_cost(Degree{x});
    }
    Value divide(Value x, Value y) {
        return index(arithmetic_.divide(Degree{x}, Degree{y}).value_or(Degree::zero));
    }

private:
    Arithmetic arithmetic_;
};

/// Any degrees of a lattice with costs. A value takes all the bits that the states leave.
class Costs : public CostArithmetic {
public:
    using Packed = std::uint64_t;
    using Stored = Weight;
    using Value = Weight;
    using Tables = CostScale;

    Costs(const CostScale& scale, Budget& budget)
        : CostArithmetic(scale, budget), value_bits(scale.bits()) {}

    [[nodiscard]] Value value(Degree degree) const { return weight(degree); }
    [[nodiscard]] Value factor(Degree degree) const { return weight(degree); }

    Value add_product(Value sum, Value value, Value factor) {
        return join(sum, multiply(value, factor));
    }

    Value common_factor(std::span<const Value> values) {
        Value factor = 0;
        for (const Value x : values) factor = join(factor, x);
        return factor;
    }

    unsigned value_bits;
};

/// Up to 256 degrees.
class Coded {
public:
    using Packed = std::uint32_t;
    using Stored = std::uint16_t;
    using Value = std::uint32_t;
    using Tables = Codes;
    static constexpr unsigned value_bits = 8;

    Coded(const Codes& codes, Budget& /*budget*/)
        : codes_(&codes), join_(codes.join.data()), times_(codes.times.data()) {}

    [[nodiscard]] std::uint32_t value(Degree degree) const { return codes_->code_of.at(degree); }
    [[nodiscard]] std::uint32_t factor(Degree degree) const { return codes_->factor_of.at(degree); }
    [[nodiscard]] Degree degree(std::uint32_t value) const { return codes_->degrees[value]; }

    [[nodiscard]] std::uint32_t add_product(std::uint32_t sum, std::uint32_t value,
                                            std::uint32_t factor) const {
        return join_[sum][times_[factor][value]];
    }

private:
    const Codes* codes_;
    const Codes::Row* join_;
    const Codes::Row* times_;
};

/// Two degrees. An entry is just a state, and the marks of the arrivals are all that a step needs.
template <class Entry>
class TwoValued : public Coded {
public:
    using Packed = Entry;
    using Coded::Coded;
    static constexpr unsigned value_bits = 0;
};

/// As many degrees of a chain as a `Rank` can number.
template <class Entry, class Rank>
class Ranked {
public:
    using Packed = Entry;
    using Stored = Rank;
    using Value = std::uint32_t;
    using Tables = Ranks;
    static constexpr unsigned value_bits = 8 * sizeof(Rank);

    Ranked(const Ranks& ranks, Budget& /*budget*/) : ranks_(&ranks) {}

    [[nodiscard]] std::uint32_t value(Degree degree) const { return ranks_->rank(degree); }
    [[nodiscard]] std::uint32_t factor(Degree degree) const { return ranks_->rank(degree); }
    [[nodiscard]] Degree degree(std::uint32_t value) const { return ranks_->degrees[value]; }

    [[nodiscard]] std::uint32_t add_product(std::uint32_t sum, std::uint32_t value,
                                            std::uint32_t factor) const {
        return std::max(sum, ranks_->multiply(value, factor));
    }

private:
    const Ranks* ranks_;
};

}  // namespace brzo
