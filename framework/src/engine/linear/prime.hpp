/// \file
/// Arithmetic modulo primes of one machine word, and the way back to the rationals.
#pragma once

#include <brzo/rational.hpp>

#include <optional>

namespace brzo::linear {

/// One of the fifty million primes that lie a little below 2⁶², so that reducing needs no division.
class Prime {
public:
    using Value = std::uint64_t;

    /// Every such prime is above 2 to this power.
    static constexpr unsigned bits = 61;

    /// The first of them.
    Prime();
    [[nodiscard]] Prime next() const;

    [[nodiscard]] Value modulus() const { return top - gap_; }
    [[nodiscard]] Value residue(const mpz_class& x) const {
        return mpz_fdiv_ui(x.get_mpz_t(), modulus());
    }

    static Value one() { return 1; }
    static bool is_zero(Value x) { return x == 0; }

    [[nodiscard]] Value product(Value x, Value y) const { return reduced(Wide{x} * y); }
    void add_product(Value& sum, Value x, Value y) const { sum = reduced(Wide{x} * y + sum); }
    [[nodiscard]] Value negated(Value x) const { return x == 0 ? 0 : modulus() - x; }
    [[nodiscard]] Value inverse(Value x) const;

private:
    __extension__ using Wide = unsigned __int128;

    static constexpr Value top = Value{2} << bits;
    static constexpr Value widest_gap = Value{1} << 30U;

    /// The first prime above `number`.
    explicit Prime(Value number);

    /// `top` is `gap_` here, so what lies above it folds down. Twice leaves less than two moduli.
    [[nodiscard]] Value reduced(Wide x) const {
        const auto high = [](Wide y) { return static_cast<Value>(y >> (bits + 1)); };
        const auto low = [](Wide y) { return static_cast<Value>(y) % top; };
        const Wide once = Wide{high(x)} * gap_ + low(x);
        const Value twice = high(once) * gap_ + low(once);
        return std::min(twice, twice - modulus());
    }

    Value gap_;
};

/// Guesses rationals from their residues (Wang). A guess is right once the modulus is well above
/// the square of both numerator and denominator, so callers check, and else try a greater one.
class Reconstruction {
public:
    Reconstruction(mpz_class modulus, Budget& budget);

    /// Nothing where no short fraction has that residue.
    std::optional<Rational> operator()(const mpz_class& residue);

private:
    mpz_class modulus_;
    mpz_class bound_;
    /// A multiple of recent denominators. Most numbers of one matrix share theirs.
    mpz_class likely_ = 1;
    Budget* budget_;
};

}  // namespace brzo::linear
