/// \file
/// What `tropical` and `max-plus` share: exact costs that add up along a path, of which the least
/// counts. A real graph has nearly as many costs as arcs, so only those that must use GMP do.
#pragma once

#include <brzo/detail/id_table.hpp>
#include <brzo/rational.hpp>

#include <bit>
#include <limits>
#include <memory>
#include <numeric>
#include <variant>

namespace brzo {

/// A rational number, or +∞.
class Cost {
public:
    static Cost infinity() { return Cost(Large()); }

    explicit Cost(Fraction x) : number_(lowest_terms(x)) {
        if (small()->numerator == std::numeric_limits<std::int64_t>::min()) {
            *this = Cost(to_rational(x));
        }
    }

    explicit Cost(const Rational& x) {
        if (const std::optional<Fraction> fraction = to_fraction(x)) {
            number_ = *fraction;
        } else {
            number_ = std::make_shared<const Rational>(x);
        }
    }

    static Cost parse(std::string_view text) {
        const std::optional<Fraction> fraction = parse_fraction(text);
        return fraction ? Cost(*fraction) : Cost(parse_rational(text));
    }

    [[nodiscard]] bool is_finite() const { return small() != nullptr || large() != nullptr; }
    /// Null unless it fits in machine integers.
    [[nodiscard]] const Fraction* small() const { return std::get_if<Fraction>(&number_); }

    friend bool operator==(const Cost& x, const Cost& y) {
        const Fraction* const a = x.small();
        const Fraction* const b = y.small();
        if (a == nullptr && b == nullptr) {
            return x.large() && y.large() ? *x.large() == *y.large() : x.large() == y.large();
        }
        return a != nullptr && b != nullptr && a->numerator == b->numerator &&
               a->denominator == b->denominator;
    }

    // The rest is for finite costs.

    friend bool operator<(const Cost& x, const Cost& y) {
        __extension__ using Wide = __int128;
        const Fraction* const a = x.small();
        const Fraction* const b = y.small();
        if (a == nullptr || b == nullptr) return x.exact() < y.exact();
        return Wide{a->numerator} * b->denominator < Wide{b->numerator} * a->denominator;
    }

    friend Cost operator+(const Cost& x, const Cost& y) {
        const bool are_small = x.small() != nullptr && y.small() != nullptr;
        const std::optional<Fraction> sum = are_small ? add(*x.small(), *y.small()) : std::nullopt;
        return sum ? Cost(*sum) : Cost(Rational(x.exact() + y.exact()));
    }

    Cost operator-() const {
        if (small() == nullptr) return Cost(Rational(-*large()));
        Cost opposite = *this;
        std::get<Fraction>(opposite.number_).numerator *= -1;
        return opposite;
    }

    [[nodiscard]] std::string print() const {
        return small() != nullptr ? print_fraction(*small()) : print_rational(*large());
    }

    [[nodiscard]] double approximately() const {
        if (small() == nullptr) return large()->get_d();
        return static_cast<double>(small()->numerator) / static_cast<double>(small()->denominator);
    }

    [[nodiscard]] std::size_t hash() const {
        if (small() == nullptr) return Rationals::hash(*large());
        return static_cast<std::uint64_t>(small()->numerator) +
               detail::mix(static_cast<std::uint64_t>(small()->denominator));
    }

    /// As `Rationals::bits` counts them.
    [[nodiscard]] std::size_t bits() const {
        if (small() == nullptr) return Rationals::bits(*large());
        const auto width = [](std::int64_t x) {
            return static_cast<std::size_t>(
                std::bit_width(static_cast<std::uint64_t>(std::abs(x)) | 1U));
        };
        return width(small()->numerator) + width(small()->denominator);
    }

private:
    /// Null for +∞.
    using Large = std::shared_ptr<const Rational>;

    explicit Cost(Large x) : number_(std::move(x)) {}

    [[nodiscard]] const Large& large() const { return std::get<Large>(number_); }
    [[nodiscard]] Rational exact() const {
        return small() != nullptr ? to_rational(*small()) : *large();
    }

    /// Nothing where it overflows.
    static std::optional<Fraction> add(Fraction a, Fraction b) {
        const std::int64_t common = std::gcd(a.denominator, b.denominator);
        const std::int64_t a_lacks = b.denominator / common;
        Fraction sum;
        const bool overflows =
            __builtin_mul_overflow(a.numerator, a_lacks, &a.numerator) ||
            __builtin_mul_overflow(b.numerator, a.denominator / common, &b.numerator) ||
            __builtin_mul_overflow(a.denominator, a_lacks, &sum.denominator) ||
            __builtin_add_overflow(a.numerator, b.numerator, &sum.numerator);
        return overflows ? std::nullopt : std::optional(sum);
    }

    /// A fraction in lowest terms wherever `to_fraction` gives one, so equal costs look alike.
    std::variant<Fraction, Large> number_;
};

/// A base for the lattices of costs. Add `parse` and `print`.
///
/// There is no residuum. Costs may be negative, so none is the best, and inf → y would have to be.
struct Costs {
    using Value = Cost;

    static constexpr Laws laws{.commutative = true, .strict = true};
    static constexpr bool thread_safe = true;

    static Cost zero() { return Cost::infinity(); }
    static Cost one() { return Cost(Fraction{}); }

    static Cost join(const Cost& x, const Cost& y) {
        return !y.is_finite() || (x.is_finite() && x < y) ? x : y;
    }
    static Cost multiply(const Cost& x, const Cost& y) {
        return x.is_finite() && y.is_finite() ? x + y : zero();
    }
    static Cost divide(const Cost& x, const Cost& y) {
        return x.is_finite() && y.is_finite() ? x + -y : zero();
    }

    static std::optional<Fraction> cost(const Cost& x) {
        return x.small() != nullptr ? std::optional(*x.small()) : std::nullopt;
    }
    static Cost with_cost(Fraction cost) { return Cost(cost); }
    static double real_cost(const Cost& x) {
        return x.is_finite() ? x.approximately() : std::numeric_limits<double>::infinity();
    }

    static std::size_t hash(const Cost& x) { return x.is_finite() ? x.hash() : 0; }
    static std::size_t bits(const Cost& x) { return x.is_finite() ? x.bits() : 1; }
};

}  // namespace brzo
