/// \file
/// The laws of every lattice, and those that it declares.
#include "lattice/law_book.hpp"

#include <brzo/rational.hpp>

#include <algorithm>
#include <cmath>

namespace brzo {

LawBook::LawBook(const Lattice& lattice, Rigour rigour, std::span<const Degree> elements)
    : lattice_(&lattice), is_trial_(rigour == Rigour::trial) {
    if (!is_trial_) {
        add_representation();
        add_elements(elements);
    }
    add_semiring();
    add_declared();
    add_field();
    add_numeric();
    add_order();
    add_residuation();
    add_costs();
    add_real_costs();
    add_star();
    // A run checks each exact quotient that it uses, so a trial need not.
    if (!is_trial_ || lattice.is_inexact()) add_common_factor();
    if (!is_trial_) {
        add_division();
        return;
    }
    // All that a run needs of the round trip through text. Rounded values break it.
    add("text: different values are printed differently", 2,
        [&](D x, D y, D) { return eq(x, y) || lattice.print(x) != lattice.print(y); });
}

bool LawBook::are_close(double x, double y) {
    return std::isfinite(x - y) &&
           std::abs(x - y) <= rounding_error * std::max({1.0, std::abs(x), std::abs(y)});
}

bool LawBook::eq(D x, D y) const {
    if (lattice_->same_value(x, y)) return true;
    return lattice_->is_inexact() && x != D::zero && y != D::zero &&
           are_close(lattice_->real_cost(x), lattice_->real_cost(y));
}

void LawBook::add_representation() {
    const Lattice& lattice = *lattice_;
    add("text: parse(print(x)) = x", 1,
        [&](D x, D, D) { return eq(lattice.parse(lattice.print(x)), x); });
    add("total: x ⊗ y and x ∨ y have a value", 2,
        [this](D x, D y, D) { return eq(times(x, y), times(x, y)) && eq(sum(x, y), sum(x, y)); });
    add("hashing: equal values have equal hashes, among x, y and their results", 2,
        [&](D x, D y, D) {
            // Equal values that arise in different ways are where a hash goes wrong.
            const auto agree = [&](D a, D b) { return lattice.same_value(a, b) == (a == b); };
            return agree(x, y) && agree(sum(x, y), sum(y, x)) && agree(times(x, y), times(y, x)) &&
                   agree(times(x, D::one), x) && agree(times(x, D::zero), D::zero) &&
                   agree(lattice.parse(lattice.print(times(x, y))), times(x, y));
        });
}

void LawBook::add_elements(std::span<const D> elements) {
    if (elements.empty()) return;
    std::vector<bool> listed(static_cast<std::size_t>(std::ranges::max(elements)) + 1);
    for (const D element : elements) listed[static_cast<std::size_t>(element)] = true;
    add("elements: 0, 1, x ∨ y and x ⊗ y are listed", 2, [this, listed](D x, D y, D) {
        const auto is_listed = [&](D value) {
            const auto at = static_cast<std::size_t>(value);
            return at < listed.size() && listed[at];
        };
        return is_listed(D::zero) && is_listed(D::one) && is_listed(sum(x, y)) &&
               is_listed(times(x, y));
    });
}

void LawBook::add_semiring() {
    add("zero is neutral: x ∨ 0 = x", 1, [this](D x, D, D) { return eq(sum(x, D::zero), x); });
    add("join is commutative: x ∨ y = y ∨ x", 2,
        [this](D x, D y, D) { return eq(sum(x, y), sum(y, x)); });
    add("join is associative: (x ∨ y) ∨ z = x ∨ (y ∨ z)", 3,
        [this](D x, D y, D z) { return eq(sum(sum(x, y), z), sum(x, sum(y, z))); });
    add("one is the unit: 1 ⊗ x = x = x ⊗ 1", 1,
        [this](D x, D, D) { return eq(times(D::one, x), x) && eq(times(x, D::one), x); });
    add("zero absorbs: 0 ⊗ x = 0 = x ⊗ 0", 1, [this](D x, D, D) {
        return eq(times(D::zero, x), D::zero) && eq(times(x, D::zero), D::zero);
    });
    add("multiply is associative: (x ⊗ y) ⊗ z = x ⊗ (y ⊗ z)", 3,
        [this](D x, D y, D z) { return eq(times(times(x, y), z), times(x, times(y, z))); });
    add("left distributive: x ⊗ (y ∨ z) = (x ⊗ y) ∨ (x ⊗ z)", 3,
        [this](D x, D y, D z) { return eq(times(x, sum(y, z)), sum(times(x, y), times(x, z))); });
    add("right distributive: (x ∨ y) ⊗ z = (x ⊗ z) ∨ (y ⊗ z)", 3,
        [this](D x, D y, D z) { return eq(times(sum(x, y), z), sum(times(x, z), times(y, z))); });
}

void LawBook::add_declared() {
    const brzo::Laws& declared = lattice_->laws();
    if (declared.commutative) {
        add("commutative: x ⊗ y = y ⊗ x", 2,
            [this](D x, D y, D) { return eq(times(x, y), times(y, x)); });
    }
    if (declared.idempotent) {
        add("idempotent: x ∨ x = x", 1, [this](D x, D, D) { return leq(x, x); });
    }
    if (declared.chain) {
        add("chain: x ≤ y or y ≤ x", 2, [this](D x, D y, D) { return leq(x, y) || leq(y, x); });
    }
    if (declared.no_zero_divisors) {
        add("no zero divisors: x ⊗ y = 0 only if x = 0 or y = 0", 2, [this](D x, D y, D) {
            return !eq(times(x, y), D::zero) || eq(x, D::zero) || eq(y, D::zero);
        });
    }
    if (declared.strict) {
        add("strict, in part: x ⊗ y < y for x < 1 and 0 < y ≤ 1", 2, [this](D x, D y, D) {
            return leq(D::one, x) || eq(y, D::zero) || !leq(y, D::one) || !leq(y, times(x, y));
        });
    }
}

void LawBook::add_field() {
    const Lattice& lattice = *lattice_;
    if (!lattice.laws().field) return;
    add("field: x ∨ negate(x) = 0", 1,
        [&](D x, D, D) { return eq(sum(x, lattice.negate(x)), D::zero); });
    add("field: y ⊗ divide(x, y) = x for y other than 0", 2,
        [&](D x, D y, D) { return eq(y, D::zero) || eq(times(y, lattice.divide(x, y)), x); });
}

void LawBook::add_numeric() {
    const Lattice& lattice = *lattice_;
    if (!lattice.laws().numeric) return;
    add("numeric: degrees are written as rationals, join is + and ⊗ is ·", 2, [&](D x, D y, D) {
        const auto number = [&](D degree) { return parse_rational(lattice.print(degree)); };
        const auto is = [&](D degree, const Rational& value) {
            return number(degree) == value && lattice.parse(print_rational(value)) == degree;
        };
        return is(D::zero, 0) && is(D::one, 1) && is(sum(x, y), number(x) + number(y)) &&
               is(times(x, y), number(x) * number(y));
    });
}

}  // namespace brzo
