/// \file
/// Exact numbers for lattices. It needs GMP.
#pragma once

#include <brzo/lattice.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>

namespace brzo {

using Rational = mpq_class;

/// Reads `0.1`, `.5`, `1/3`, `1e-200`, `0,5` and the like, exactly. Throws `InputError`.
Rational parse_rational(std::string_view text);

/// A decimal where one ends (`0.07`), else a reduced fraction (`1/3`).
std::string print_rational(const Rational& x);

/// `x` in machine integers, if it fits.
std::optional<Fraction> to_fraction(const Rational& x);
Rational to_rational(Fraction x);

// The same without GMP, for a lattice that holds its small values as fractions.

/// Reads a short decimal or a short quotient of whole numbers, and leaves all else to
/// `parse_rational`.
std::optional<Fraction> parse_fraction(std::string_view text);
/// `x` must be in lowest terms.
std::string print_fraction(Fraction x);
Fraction lowest_terms(Fraction x);

/// A base for lattices whose values are rationals.
struct Rationals {
    using Value = Rational;

    static Value parse(std::string_view text) { return parse_rational(text); }
    static std::string print(const Value& x) { return print_rational(x); }
    static std::size_t hash(const Value& x);
    static std::size_t bits(const Value& x);
};

/// A base for lattices on the rationals of [0, 1] in their usual order. Add `multiply`, and
/// where you can `residuum` and more `laws`.
struct UnitInterval : Rationals {
    static constexpr Laws laws{.chain = true};

    static Value zero() { return 0; }
    static Value one() { return 1; }
    static Value join(const Value& x, const Value& y) { return std::max(x, y); }
    static Value parse(std::string_view text);

    /// For the framework: with this join the lattice is a chain, whatever `laws` it declares.
    using ChainJoin = std::integral_constant<decltype(&join), &join>;
};

}  // namespace brzo
