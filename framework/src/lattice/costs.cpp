#include "lattice/costs.hpp"

#include <brzo/detail/buffer.hpp>

#include <numeric>

namespace brzo {
namespace {

/// The least common multiple of the denominators, without those that would take it past `most`.
/// Small ones come first, so that a few very long costs cannot keep all others out.
std::int64_t common_denominator(std::span<const std::optional<Fraction>> costs, std::int64_t most) {
    std::vector<std::int64_t> denominators;
    for (const std::optional<Fraction>& cost : costs) {
        if (!cost || cost->denominator > most) continue;
        const auto place = std::ranges::lower_bound(denominators, cost->denominator);
        // A common multiple that fits has only so many divisors.
        constexpr std::size_t most_distinct = 1 << 14;
        if (denominators.size() == most_distinct) break;
        if (place == denominators.end() || *place != cost->denominator) {
            denominators.insert(place, cost->denominator);
        }
    }
    std::int64_t common = 1;
    for (const std::int64_t denominator : denominators) {
        const std::int64_t lacking = denominator / std::gcd(common, denominator);
        if (lacking <= most / common) common *= lacking;
    }
    return common;
}

/// `cost` in whole units, of which `units` make 1, if it is that.
std::optional<std::int64_t> in_units(std::optional<Fraction> cost, std::int64_t units) {
    if (!cost) return std::nullopt;
    if (units % cost->denominator != 0) {
        // A lattice need not give lowest terms.
        const std::int64_t common = std::gcd(cost->numerator, cost->denominator);
        cost = {cost->numerator / common, cost->denominator / common};
        if (units % cost->denominator != 0) return std::nullopt;
    }
    std::int64_t amount = 0;
    if (__builtin_mul_overflow(cost->numerator, units / cost->denominator, &amount)) return {};
    return amount;
}

/// The table's tags hold a whole weight, so it has nothing left to ask.
bool always(std::uint32_t /*id*/) {
    return true;
}

}  // namespace

CostScale::CostScale(LatticePtr lattice, std::span<const Degree> degrees, Budget& budget,
                     unsigned bits)
    : lattice_(std::move(lattice)),
      bits_(std::min(bits, most_bits)),
      origin_(Weight{1} << (bits_ - 1)),
      end_(2 * origin_) {
    if (!lattice_->has_costs()) return;
    auto costs = reserved_vector<std::optional<Fraction>>(degrees.size(), budget);
    for (const Degree degree : degrees) {
        costs.push_back(lattice_->cost(degree));
        budget.tick(64);
    }
    // Leaves room for sums of about a hundred.
    constexpr unsigned whole_bits = 7;
    units_ = common_denominator(costs, static_cast<std::int64_t>(origin_ >> whole_bits));
    if (!lattice_->laws().no_zero_divisors) {
        const std::optional<std::int64_t> floor = in_units(lattice_->cost(Degree::zero), units_);
        has_floor_ = floor && *floor > 0 && static_cast<Weight>(*floor) <= origin_ - first_cost;
        if (!has_floor_) {
            units_ = 0;
            return;
        }
        least_ = origin_ - static_cast<Weight>(*floor) + 1;
    }
    if (degrees.empty()) return;
    known_.resize(static_cast<std::size_t>(std::ranges::max(degrees)) + 1);
    constexpr std::size_t most_given = 1 << 14;
    const bool has_way_back = degrees.size() <= most_given;
    if (has_way_back) by_weight_ = detail::TaggedIdTable<Weight>(degrees.size());
    for (std::size_t at = 0; at < degrees.size(); ++at) {
        const Weight own = weight(degrees[at], costs[at]);
        known_[static_cast<std::size_t>(degrees[at])] = own;
        if (has_way_back && by_weight_.insert(own, always).second) given_.push_back(degrees[at]);
        budget.tick(32);
    }
}

Weight CostScale::weight(Degree degree, std::optional<Fraction> cost) const {
    const auto id = static_cast<Weight>(degree);
    const std::optional<std::int64_t> amount = in_units(cost, units_);
    if (!amount || degree == Degree::zero) return id;
    const Weight whole = origin_ - static_cast<Weight>(*amount);
    return whole >= least_ && whole < end_ ? whole : id;
}

std::optional<Degree> CostScale::given(Weight x) const {
    const auto at = by_weight_.find(x, always);
    return at ? std::optional(given_[*at]) : std::nullopt;
}

void CostArithmetic::account_for(Degree stored) const {
    // No cost in machine integers is longer.
    constexpr std::uint64_t most_bits = 128;
    if (budget().limits().degree_size < most_bits) {
        budget().check_degree_size(lattice().bits(stored));
    }
    budget().tick(256);
}

void CostArithmetic::degrees(std::span<const Weight> weights, std::span<Degree> result) {
    if (!scale_->given_.empty()) {
        std::ranges::transform(weights, result.begin(), [this](Weight x) { return degree(x); });
        return;
    }
    const auto is_asked = [this](Weight x) { return is_cost(x) && x != one_; };
    std::vector<Fraction> costs;
    costs.reserve(weights.size());
    for (const Weight x : weights) {
        if (is_asked(x)) costs.push_back(scale_->cost(x));
    }
    std::vector<Degree> answers(costs.size());
    lattice().with_costs(costs, answers);
    for (const Degree answer : answers) account_for(answer);
    auto answer = answers.begin();
    std::ranges::transform(weights, result.begin(),
                           [&](Weight x) { return is_asked(x) ? *answer++ : degree(x); });
}

Degree CostArithmetic::store(Weight x) {
    const std::optional<Degree> given = scale_->given(x);
    const Degree degree = given ? *given : lattice().with_cost(scale_->cost(x));
    account_for(degree);
    constexpr std::size_t most_lines = std::size_t{1} << 16U;
    if (++misses_ > lines_.size() && lines_.size() < most_lines) {
        misses_ = 0;
        lines_.assign(2 * lines_.size(), Line{});
        --shift_;
    }
    line_of(x) = {x, degree};
    return degree;
}

Weight CostArithmetic::join_exactly(Weight x, Weight y) {
    const Degree own = degree(x);
    const Degree other = degree(y);
    const Degree sum = exact_.join(own, other);
    if (sum == own) return x;
    return sum == other ? y : weight(sum);
}

Weight CostArithmetic::multiply_exactly(Weight x, Weight y) {
    if (scale_->has_floor_ && is_cost(std::min(x, y)) && x + y < origin_ + least_) return 0;
    return weight(exact_.multiply(degree(x), degree(y)));
}

Weight CostArithmetic::divide_exactly(Weight x, Weight y) {
    return weight(exact_.divide(degree(x), degree(y)).value_or(Degree::zero));
}

}  // namespace brzo
