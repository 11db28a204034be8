#include "engine/linear/recurrence.hpp"

#include <vector>

namespace brzo::linear {
namespace {

using Polynomial = std::vector<Prime::Value>;

/// The shortest c, with c₀ = 1, such that Σ cᵢ · s(n − i) = 0 in the end (Berlekamp and Massey).
Polynomial least_recurrence(std::span<const Prime::Value> terms, const Prime& prime,
                            Budget& budget) {
    Polynomial current{1};
    // As it was before its length last grew, divided by the error that it then made.
    Polynomial former{1};
    std::size_t length = 0;
    for (std::size_t at = 0, since = 1; at < terms.size(); ++at, ++since) {
        budget.tick(16 + 8 * current.size());
        Prime::Value error = 0;
        for (std::size_t i = 0; i < current.size() && i <= at; ++i) {
            prime.add_product(error, current[i], terms[at - i]);
        }
        if (error == 0) continue;
        Polynomial before = current;
        current.resize(std::max(current.size(), former.size() + since));
        for (std::size_t i = 0; i < former.size(); ++i) {
            prime.add_product(current[i + since], prime.negated(error), former[i]);
        }
        if (2 * length > at) continue;
        budget.tick(512);
        const Prime::Value scale = prime.inverse(error);
        former = std::move(before);
        for (Prime::Value& coefficient : former) coefficient = prime.product(coefficient, scale);
        length = at + 1 - length;
        since = 0;
    }
    while (current.back() == 0) current.pop_back();
    return current;
}

/// A multiple of every prime power with φ ≤ `dimension`.
mpz_class common_order(std::size_t dimension) {
    mpz_class order = mpz_class::primorial(dimension + 1);
    for (std::size_t base = 2; base * (base - 1) <= dimension; ++base) {
        std::size_t power = base;
        while (power * (base - 1) <= dimension) power *= base;
        order = lcm(order, power);
    }
    return order;
}

/// x to the `exponent`, lowest coefficient first, where powers of x obey `recurrence`.
Polynomial power_of_x(const mpz_class& exponent, const Polynomial& recurrence, const Prime& prime,
                      Budget& budget) {
    const std::size_t degree = recurrence.size() - 1;
    Polynomial power{1};
    Polynomial next;
    for (std::size_t bit = mpz_sizeinbase(exponent.get_mpz_t(), 2); bit-- > 0; power.swap(next)) {
        const std::size_t shift = mpz_tstbit(exponent.get_mpz_t(), bit) != 0 ? 1 : 0;
        next.assign(2 * power.size() - 1 + shift, 0);
        for (std::size_t i = 0; i < power.size(); ++i) {
            prime.add_product(next[2 * i + shift], power[i], power[i]);
            const Prime::Value twice = prime.product(2, power[i]);
            for (std::size_t j = 0; j < i; ++j) {
                prime.add_product(next[i + j + shift], twice, power[j]);
            }
            budget.tick(16 + 6 * degree);
        }
        for (; next.size() > degree; next.pop_back()) {
            const Prime::Value factor = prime.negated(next.back());
            for (std::size_t i = 1; i <= degree; ++i) {
                prime.add_product(next[next.size() - 1 - i], factor, recurrence[i]);
            }
        }
    }
    return power;
}

}  // namespace

bool has_no_period(Period period, std::span<const Prime::Value> terms, const Prime& prime,
                   Budget& budget) {
    const Polynomial recurrence = least_recurrence(terms, prime, budget);
    const bool may_scale = period == Period::of_ratios;
    // Zero in the end, or geometric.
    if (recurrence.size() <= (may_scale ? 2 : 1)) return false;
    const mpz_class order = common_order(terms.size() / 2);
    const Polynomial power =
        power_of_x(may_scale ? mpz_class(order * order) : order, recurrence, prime, budget);
    const bool is_constant = std::all_of(power.begin() + 1, power.end(), Prime::is_zero);
    return !is_constant || (!may_scale && power[0] != 1);
}

}  // namespace brzo::linear
