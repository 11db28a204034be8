/// \file
/// On a strict chain both sides are truncated at a floor. A degree that comes out as zero then
/// lies somewhere below the floor, which bounds the difference from above. The true degrees of the
/// same word bound it from below, and the two are less than the floor apart.
#include "approximation/degree_pairs.hpp"
#include "core/allowance.hpp"

#include <brzo/infinity.hpp>

namespace brzo {
namespace {

/// Narrows the bounds of a `Distance`, which hold at all times.
class DistanceSearch {
public:
    DistanceSearch(const Automaton& left, const Automaton& right, Distance& bounds, Budget& budget)
        : sides_(left, right, budget), bounds_(&bounds) {
        require_numbers(left, budget);
        require_numbers(right, budget);
        bounds.example = sides_.example({}, budget);
        bounds.low = difference(bounds.example);
    }

    [[nodiscard]] bool is_exact() const { return bounds_->low == bounds_->high; }

    /// Whether degrees can fall for ever, so that a pass may need a floor to end.
    [[nodiscard]] bool needs_floor() const {
        return can_fall(sides_.left) || can_fall(sides_.right);
    }

    /// Goes through all pairs of degrees, of which those below `floor` are not told apart.
    void pass(const Rational& floor, Budget& budget) {
        const Side left(sides_.left, floor, budget);
        const Side right(sides_.right, floor, budget);
        DegreePairs pairs(left.truncated, right.truncated, budget);
        // The pairs leave out the words without a path on either side.
        Rational high = std::max(left.floor, right.floor);
        while (!pairs.is_done() && bounds_->low < 1) {
            const auto degrees = pairs.advance();
            if (!degrees) continue;
            const Rational x = number(degrees->first, budget);
            const Rational y = number(degrees->second, budget);
            const Rational most =
                std::max<Rational>((x == 0 ? left.floor : x) - y, (y == 0 ? right.floor : y) - x);
            high = std::max(high, most);
            if (most > bounds_->low) offer(sides_.example(pairs.word(), budget));
        }
        bounds_->high = std::clamp(high, bounds_->low, bounds_->high);
    }

    /// The searches for equivalence have ways round most pairs, and round endless degrees.
    void try_equivalence(Budget& budget) {
        if (bounds_->low != 0 || is_exact()) return;
        try_on_the_side(allowance(), budget, [&](Budget& part) {
            if (decide_equivalence(sides_.left, sides_.right, part).equivalent == true) {
                bounds_->high = 0;
            }
        });
    }

    /// Where no cycle loses degree, a pass ends without a floor too, though perhaps not soon.
    void try_without_floor(Budget& budget) {
        if (is_exact()) return;
        try_on_the_side(allowance() + budget.steps(), budget, [&](Budget& part) {
            if (has_fuzzy_cycle(trim(sides_.left, part), part)) return;
            if (!has_fuzzy_cycle(trim(sides_.right, part), part)) pass(0, part);
        });
    }

private:
    struct Side {
        Side(const Automaton& automaton, const Rational& most, Budget& budget)
            : truncated(trim(automaton, budget)) {
            if (most == 0 || automaton.is_crisp_deterministic()) return;
            const Degree threshold = threshold_for(truncated, most);
            if (threshold == Degree::zero || least_degree(truncated) == Degree::one) return;
            floor = number_of(*automaton.lattice(), threshold);
            truncated = truncate(truncated, threshold, budget);
        }

        Automaton truncated;
        /// What a degree of zero in `truncated` may be in truth, at most.
        Rational floor = 0;
    };

    static bool can_fall(const Automaton& automaton) {
        return !automaton.is_crisp_deterministic() && can_cut_off(automaton);
    }

    [[nodiscard]] std::uint64_t allowance() const {
        constexpr std::uint64_t least_steps = 50'000'000;
        constexpr std::uint64_t steps_a_transition = 2000;
        return least_steps + steps_a_transition *
                                 (sides_.left.transition_count() + sides_.right.transition_count());
    }

    [[nodiscard]] Rational number(Degree degree, Budget& budget) const {
        budget.tick(1024 + sides_.lattice().bits(degree));
        return number_of(sides_.lattice(), degree);
    }

    [[nodiscard]] Rational difference(const Example& example) const {
        return abs(number_of(sides_.lattice(), example.left_degree) -
                   number_of(sides_.lattice(), example.right_degree));
    }

    void offer(Example example) {
        const Rational found = difference(example);
        if (found <= bounds_->low) return;
        bounds_->low = found;
        bounds_->example = std::move(example);
    }

    Compared sides_;
    Distance* bounds_;
};

/// From one floor to the next. High floors are cheap, and often settle it.
constexpr int fall_of_floor = 4;

}  // namespace

Distance distance(const Automaton& left, const Automaton& right, const Rational& precision,
                  Budget& budget) {
    Distance bounds;
    DistanceSearch search(left, right, bounds, budget);
    try {
        search.try_equivalence(budget);
        if (!search.needs_floor() && !search.is_exact()) search.pass(0, budget);
        for (Rational floor = 1; !search.is_exact() && floor > precision;) {
            floor = std::max<Rational>(floor / fall_of_floor, precision);
            search.pass(floor, budget);
        }
        search.try_without_floor(budget);
    } catch (const LimitReached& reached) {
        if (bounds.high - bounds.low > precision) bounds.limit = reached;
    }
    return bounds;
}

Equivalence decide_closeness(const Automaton& left, const Automaton& right, const Rational& error,
                             Budget& budget) {
    Distance bounds;
    try {
        DistanceSearch search(left, right, bounds, budget);
        for (Rational floor = error; bounds.low <= error && bounds.high > error;
             floor /= fall_of_floor) {
            search.pass(floor, budget);
        }
    } catch (const LimitReached& reached) {
        if (bounds.low <= error) return {.equivalent = {}, .word = {}, .limit = reached};
    }
    if (bounds.high <= error) return {.equivalent = true, .word = {}, .limit = {}};
    const auto& [word, left_degree, right_degree] = bounds.example;
    return {false, word, left_degree, right_degree, {}};
}

}  // namespace brzo
