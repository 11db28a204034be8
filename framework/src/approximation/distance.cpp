/// \file
/// On a strict chain both sides are truncated at a floor. A degree that comes out as zero then
/// lies somewhere below the floor, which bounds the difference from above. The true degrees of the
/// same word bound it from below, and the two are less than the floor apart.
#include "approximation/degree_pairs.hpp"
#include "core/allowance.hpp"

#include <brzo/infinity.hpp>

#include <map>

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

    /// Whether the last pass has shown that no shorter word attains `low`.
    [[nodiscard]] bool is_shortest() const {
        return bounds_->example.word.size() <= fewest_letters_;
    }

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
        // For each value of `high`, the length of the first word that may differ by so much.
        std::map<Rational, std::size_t> lengths{{high, 0}};
        while (!pairs.is_done()) {
            const auto degrees = pairs.advance();
            if (!degrees) continue;
            const Rational x = number(degrees->first, budget);
            const Rational y = number(degrees->second, budget);
            const Rational most =
                std::max<Rational>((x == 0 ? left.floor : x) - y, (y == 0 ? right.floor : y) - x);
            if (most < bounds_->low && !is_exact()) {
                high = std::max(high, most);
                continue;
            }
            const Word word = pairs.word();
            budget.tick(word.size());
            if (most > high) lengths.emplace(high = most, word.size());
            if (is_better(most, word.size())) offer(sides_.example(word, budget));
            if (is_exact() && word.size() >= bounds_->example.word.size()) break;
        }
        const auto first = lengths.lower_bound(bounds_->low);
        fewest_letters_ = first == lengths.end() ? bounds_->example.word.size() : first->second;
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

    [[nodiscard]] bool is_better(const Rational& difference, std::size_t letters) const {
        return difference > bounds_->low ||
               (difference == bounds_->low && letters < bounds_->example.word.size());
    }

    void offer(Example example) {
        const Rational found = difference(example);
        if (!is_better(found, example.word.size())) return;
        bounds_->low = found;
        bounds_->example = std::move(example);
    }

    Compared sides_;
    Distance* bounds_;
    std::size_t fewest_letters_ = 0;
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
        Rational floor = 1;
        while (!search.is_exact() && floor > precision) {
            floor = std::max<Rational>(floor / fall_of_floor, precision);
            search.pass(floor, budget);
        }
        search.try_without_floor(budget);
        // A word that attains the distance can hide behind an earlier one that is truncated alike.
        while (search.is_exact() && !search.is_shortest()) {
            floor /= fall_of_floor;
            search.pass(floor, budget);
        }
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
