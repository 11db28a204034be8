/// \file
/// The laws of the members that a lattice may have.
#include "lattice/law_book.hpp"

#include <brzo/rational.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace brzo {

void LawBook::add_order() {
    const Lattice& lattice = *lattice_;
    if (!lattice.has_order() || lattice.laws().idempotent) return;
    const bool is_field = lattice.laws().field;
    add(is_field ? "order: at_most is a total order, which join keeps, and ⊗ by z ≥ 0"
                 : "order: at_most is an order from 0 up, which join and ⊗ keep",
        3, [this, is_field](D x, D y, D z) {
            if (is_field ? !at_most(x, y) && !at_most(y, x) : !at_most(D::zero, x)) return false;
            if (eq(x, y) != (at_most(x, y) && at_most(y, x))) return false;
            if (!at_most(x, y)) return true;
            if ((at_most(y, z) && !at_most(x, z)) || !at_most(sum(x, z), sum(y, z))) return false;
            return (is_field && !at_most(D::zero, z)) ||
                   (at_most(times(x, z), times(y, z)) && at_most(times(z, x), times(z, y)));
        });
}

void LawBook::add_residuation() {
    const Lattice& lattice = *lattice_;
    if (lattice.has_meet()) {
        add(
            "meet: z ≤ x ∧ y exactly if z ≤ x and z ≤ y", 3,
            [&](D x, D y, D z) { return leq(z, lattice.meet(x, y)) == (leq(z, x) && leq(z, y)); },
            [&](D x, D y, D) { return Triple{x, y, lattice.meet(x, y)}; });
    }
    if (lattice.has_residuum()) {
        add(
            "adjunction: z ⊗ x ≤ y exactly if z ≤ x → y, the residuum", 3,
            [&](D x, D y, D z) { return leq(times(z, x), y) == leq(z, lattice.residuum(x, y)); },
            [&](D x, D y, D) { return Triple{x, y, lattice.residuum(x, y)}; });
    }
}

void LawBook::add_division() {
    const Lattice& lattice = *lattice_;
    // The methods for strict chains rely on every quotient being there.
    const bool is_strict = lattice.laws().strict;
    if (!lattice.has_divide() || lattice.laws().field) return;
    if (lattice.has_common_factor() && !is_strict) return;
    const std::string text = "divide: y ⊗ divide(x, y) = x for x ≤ y";
    add(
        is_strict ? text : text + ", if y ⊗ z = x", 3,
        [&, is_strict](D x, D y, D z) {
            const bool is_below = lattice.has_order() ? at_most(x, y) : leq(x, y);
            if (eq(x, D::zero) || !is_below || !(is_strict || eq(times(y, z), x))) return true;
            return eq(times(y, lattice.divide(x, y)), x);
        },
        [this](D, D y, D z) { return Triple{times(y, z), y, z}; });
}

void LawBook::add_costs() {
    const Lattice& lattice = *lattice_;
    if (!lattice.has_costs()) return;
    const auto cost = [&](D x) -> std::optional<Rational> {
        if (eq(x, D::zero) && lattice.laws().no_zero_divisors) return std::nullopt;
        const std::optional<Fraction> fraction = lattice.cost(x);
        if (fraction && fraction->denominator <= 0) {
            throw Error("a denominator is not positive");
        }
        return fraction ? std::optional(to_rational(*fraction)) : std::nullopt;
    };
    add("costs: join is min, ⊗ is +, and with_cost undoes cost", 2, [&, cost](D x, D y, D) {
        const std::optional<Rational> own = cost(x);
        const std::optional<Rational> other = cost(y);
        if (!own || !other || eq(x, D::zero) || eq(y, D::zero)) return true;
        const Rational total = *own + *other;
        const auto has_cost = [&](D degree, const Rational& number) {
            const std::optional<Fraction> fraction = to_fraction(number);
            return !fraction || (eq(lattice.with_cost(*fraction), degree) &&
                                 cost(degree).value_or(number) == number);
        };
        const std::optional<Rational> floor = cost(D::zero);
        return has_cost(sum(x, y), std::min(*own, *other)) &&
               (floor && total >= *floor ? eq(times(x, y), D::zero) : has_cost(times(x, y), total));
    });
}

void LawBook::add_common_factor() {
    const Lattice& lattice = *lattice_;
    if (!lattice.can_divide() || !(lattice.has_common_factor() || lattice.is_inexact())) return;
    add("common factor: g ⊗ divide(x, g) = x for the g of x, y and z, and so for y and z", 3,
        [&](D x, D y, D z) {
            std::vector entries{x, y, z};
            std::erase(entries, D::zero);
            D factor = D::zero;
            for (const D entry : entries) factor = lattice.common_factor(factor, entry);
            return std::ranges::all_of(entries, [&](D entry) {
                const D g = factor == D::zero ? entries[0] : factor;
                return eq(times(g, lattice.divide(entry, g)), entry);
            });
        });
}

void LawBook::add_star() {
    const Lattice& lattice = *lattice_;
    if (!lattice.has_star()) return;
    const auto holds = [&](D x, D y, D) {
        const std::optional<D> star = lattice.star(x);
        if (!star) return true;
        if (!eq(sum(D::one, times(x, *star)), *star)) return false;
        // The equation alone would let 1 + 2 + 4 + … be −1, or a sum lie above its terms' join.
        if (lattice.laws().numeric) return abs(parse_rational(lattice.print(x))) < 1;
        return !lattice.laws().idempotent || !leq(sum(D::one, times(x, y)), y) || leq(*star, y);
    };
    add("star: star(x) is the sum 1 ∨ x ∨ x² ∨ …, so it is 1 ∨ x ⊗ star(x)", 2, holds).is_vital =
        false;
}

void LawBook::add_real_costs() {
    const Lattice& lattice = *lattice_;
    // Exact costs have a law of their own, and may be too long for a real one.
    const auto has_cost = [&](D x) {
        return x != D::zero && (!lattice.has_costs() || lattice.cost(x));
    };
    const auto adds = [&, has_cost](D x, D y, D) {
        if (!has_cost(x) || !has_cost(y) || !has_cost(times(x, y))) return true;
        const double own = lattice.real_cost(x);
        const double other = lattice.real_cost(y);
        const bool is_in_order =
            !lattice.laws().chain || !leq(x, y) || own > other || are_close(own, other);
        return is_in_order && are_close(lattice.real_cost(times(x, y)), own + other);
    };
    if (lattice.has_real_costs()) {
        add("real cost: ⊗ adds it, and on a chain a greater degree costs less", 2, adds).is_vital =
            lattice.is_inexact();
    }
    // A transducer's degree is more than its cost.
    if (!lattice.is_inexact() || lattice.outputs() != nullptr) return;
    add("inexact: join is −ln(e⁻ˣ + e⁻ʸ) on real costs, and with_real_cost undoes real_cost", 2,
        [&](D x, D y, D) {
            if (x == D::zero || y == D::zero) return true;
            const double own = lattice.real_cost(x);
            const double other = lattice.real_cost(y);
            const double total =
                std::min(own, other) - std::log1p(std::exp(-std::abs(own - other)));
            return eq(lattice.with_real_cost(own), x) && sum(x, y) != D::zero &&
                   are_close(lattice.real_cost(sum(x, y)), total);
        });
}

}  // namespace brzo
