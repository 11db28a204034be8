/// \file
/// Arithmetic in machine integers for the lattices that declare costs, and in degrees for the rest.
#pragma once

#include <brzo/detail/id_table.hpp>
#include <brzo/lattice.hpp>

#include <algorithm>
#include <span>

namespace brzo {

/// A degree as `CostArithmetic` holds it. Equal degrees have equal weights, and zero has 0.
///
/// From 2³² on it is a cost in whole units, counted downwards so that join is max. Below that it is
/// the `Degree` itself. So a cost that overflows, or is no whole number of units, stays exact and
/// slows only the operations that meet it.
using Weight = std::uint64_t;

/// The unit of the costs, and their range. All threads of a search share one.
class CostScale {
public:
    /// The unit suits as many of `degrees` as it can. Weights take `bits` bits, at least 33.
    CostScale(LatticePtr lattice, std::span<const Degree> degrees, Budget& budget,
              unsigned bits = most_bits);

    static constexpr unsigned most_bits = 62;

    [[nodiscard]] unsigned bits() const { return bits_; }

private:
    friend class CostArithmetic;

    static constexpr Weight first_cost = Weight{1} << 32U;

    [[nodiscard]] Weight weight(Degree degree) const {
        const auto id = static_cast<std::size_t>(degree);
        if (units_ == 0 || degree == Degree::zero) return id;
        return id < known_.size() && known_[id] != 0 ? known_[id]
                                                     : weight(degree, lattice_->cost(degree));
    }
    [[nodiscard]] Weight weight(Degree degree, std::optional<Fraction> cost) const;
    /// These are for a weight that is a cost.
    [[nodiscard]] std::optional<Degree> given(Weight x) const;
    [[nodiscard]] Fraction cost(Weight x) const {
        return {static_cast<std::int64_t>(origin_ - x), units_};
    }

    LatticePtr lattice_;
    unsigned bits_;
    /// How many units make 1. It is 0 where no degree is held as a cost.
    std::int64_t units_ = 0;
    /// The weight of the cost 0, and the range of the weights that are costs.
    Weight origin_;
    Weight least_ = first_cost;
    Weight end_;
    /// Whether all below `least_` is zero.
    bool has_floor_ = false;
    /// Those of the given degrees, by index; else 0.
    std::vector<Weight> known_;
    /// The way back. Most degrees of a result are given ones, and this spares asking the lattice.
    /// It is left empty where it would not fit the cache, and so be no faster than that.
    detail::TaggedIdTable<Weight> by_weight_;
    std::vector<Degree> given_;
};

/// Like `Arithmetic`, it belongs to one thread. `scale` and `budget` must outlive it.
class CostArithmetic {
public:
    CostArithmetic(const CostScale& scale, Budget& budget)
        : scale_(&scale),
          origin_(scale.origin_),
          least_(scale.least_),
          span_(scale.end_ - scale.least_),
          one_(scale.weight(Degree::one)),
          unit_(1 / static_cast<double>(std::max<std::int64_t>(scale.units_, 1))),
          exact_(*scale.lattice_, budget) {}

    [[nodiscard]] Weight one() const { return one_; }
    [[nodiscard]] Weight weight(Degree degree) const { return scale_->weight(degree); }

    /// Only this makes the lattice store a cost.
    Degree degree(Weight x) {
        if (!is_cost(x)) return Degree{static_cast<std::uint32_t>(x)};
        const Line& line = line_of(x);
        return line.weight == x ? line.degree : store(x);
    }

    /// The same for many, which the lattice finds sooner together.
    void degrees(std::span<const Weight> weights, std::span<Degree> result);

    Weight join(Weight x, Weight y) {
        if (is_cost_or_zero(x) && is_cost_or_zero(y)) [[likely]] {
            return std::max(x, y);
        }
        return join_exactly(x, y);
    }

    Weight multiply(Weight x, Weight y) {
        const Weight product = x + y - origin_;
        if (is_cost(std::min(x, y)) && product - least_ < span_) [[likely]] {
            return product;
        }
        return x == 0 || y == 0 ? 0 : multiply_exactly(x, y);
    }

    /// For 0 < x ≤ y: some z with y ⊗ z = x, or 0 where there is none.
    Weight divide(Weight x, Weight y) {
        const Weight quotient = x + origin_ - y;
        if (is_cost(std::min(x, y)) && quotient - least_ < span_) [[likely]] {
            return quotient;
        }
        return divide_exactly(x, y);
    }

    [[nodiscard]] double real_cost(Weight x) const {
        return is_cost(x) ? unit_ * static_cast<double>(static_cast<std::int64_t>(origin_ - x))
                          : lattice().real_cost(Degree{static_cast<std::uint32_t>(x)});
    }

    bool less_or_equal(Weight x, Weight y) { return x == y || join(x, y) == y; }

    [[nodiscard]] const Lattice& lattice() const { return *scale_->lattice_; }
    [[nodiscard]] Budget& budget() const { return exact_.budget(); }

private:
    struct Line {
        Weight weight = 0;
        Degree degree = Degree::zero;
    };

    static bool is_cost(Weight x) { return x >= CostScale::first_cost; }
    static bool is_cost_or_zero(Weight x) { return x - 1 >= CostScale::first_cost - 1; }

    Line& line_of(Weight x) { return lines_[(x * 0x9E3779B97F4A7C15U) >> shift_]; }
    Degree store(Weight x);
    void account_for(Degree stored) const;
    Weight join_exactly(Weight x, Weight y);
    Weight multiply_exactly(Weight x, Weight y);
    Weight divide_exactly(Weight x, Weight y);

    const CostScale* scale_;
    // Copies, which spare the inner loops a pointer.
    Weight origin_;
    Weight least_;
    Weight span_;
    Weight one_;
    double unit_;
    Arithmetic exact_;
    /// The degrees of recent costs.
    unsigned shift_ = 58;
    std::vector<Line> lines_ = std::vector<Line>(64);
    std::size_t misses_ = 0;
};

}  // namespace brzo
