/// \file
/// The three fields in which the algorithms here compute. Each has a type `Value`, whose default is
/// zero, the same few operations, and `of`, which gives the value of a degree of its automaton.
#pragma once

#include "engine/linear/numbers.hpp"
#include "engine/linear/prime.hpp"
#include "lattice/derived.hpp"

namespace brzo::linear {

/// A lattice that declares itself a field, in its own arithmetic.
class OwnField {
public:
    using Value = Degree;

    OwnField(const Lattice& lattice, Budget& budget)
        : arithmetic_(lattice, budget), minus_one_(lattice.negate(Degree::one)) {}

    static Value of(Degree degree) { return degree; }
    static Value one() { return Degree::one; }
    static bool is_zero(Value x) { return x == Degree::zero; }

    Value product(Value x, Value y) { return arithmetic_.multiply(x, y); }
    void add_product(Value& sum, Value x, Value y) { sum = arithmetic_.join(sum, product(x, y)); }
    Value negated(Value x) { return product(minus_one_, x); }

    Value inverse(Value x) {
        const std::optional<Degree> quotient = arithmetic_.divide(Degree::one, x);
        if (!quotient) throw_broken_law(arithmetic_.lattice());
        return *quotient;
    }

private:
    Arithmetic arithmetic_;
    Degree minus_one_;
};

/// The rationals. Elimination makes them very long, so they only confirm what primes suggest.
class ExactField {
public:
    using Value = Rational;

    ExactField(const Numbers& numbers, Budget& budget) : numbers_(&numbers), budget_(&budget) {}

    [[nodiscard]] const Value& of(Degree degree) const { return (*numbers_)[degree]; }
    static Value one() { return 1; }
    static bool is_zero(const Value& x) { return sgn(x) == 0; }

    static Value product(const Value& x, const Value& y) { return x * y; }
    static Value negated(const Value& x) { return -x; }
    static Value inverse(const Value& x) { return 1 / x; }

    void add_product(Value& sum, const Value& x, const Value& y) {
        term_ = x * y;
        sum += term_;
        budget_->tick(price_of(sum));
    }

private:
    const Numbers* numbers_;
    Budget* budget_;
    /// Kept for its memory.
    Value term_;
};

/// The rationals of one automaton, modulo a prime.
class PrimeField : public Prime {
public:
    /// Takes the first prime from `least` on that divides no denominator.
    PrimeField(const Numbers& numbers, Prime least, Budget& budget);

    [[nodiscard]] Value of(Degree degree) const { return residues_[numbers_->position(degree)]; }

private:
    const Numbers* numbers_;
    std::vector<Value> residues_;
};

}  // namespace brzo::linear
