#include "engine/linear/prime.hpp"

namespace brzo::linear {

Prime::Prime() {
    static const Prime first(top - widest_gap);
    gap_ = first.gap_;
}

Prime::Prime(Value number) {
    mpz_class prime = number;
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    if (prime >= top) throw Error("the primes for exact linear algebra have run out");
    gap_ = top - prime.get_ui();
}

Prime Prime::next() const {
    return Prime(modulus());
}

Prime::Value Prime::inverse(Value x) const {
    Value power = 1;
    for (Value exponent = modulus() - 2; exponent != 0; exponent /= 2, x = product(x, x)) {
        if (exponent % 2 != 0) power = product(power, x);
    }
    return power;
}

Reconstruction::Reconstruction(mpz_class modulus, Budget& budget)
    : modulus_(std::move(modulus)),
      // Well below the root, so that few residues pass for a short fraction by chance.
      bound_(sqrt(modulus_) / 32),
      budget_(&budget) {}

std::optional<Rational> Reconstruction::operator()(const mpz_class& residue) {
    const std::size_t limbs = mpz_size(modulus_.get_mpz_t());
    budget_->tick(512 * limbs);
    mpz_class numerator = (residue * likely_ + bound_) % modulus_ - bound_;
    mpz_class denominator = likely_;
    if (numerator > bound_) {
        // Euclid's algorithm keeps numerator ≡ denominator · residue.
        mpz_class last_numerator = modulus_;
        mpz_class last_denominator = 0;
        mpz_class quotient;
        for (numerator = residue, denominator = 1; numerator > bound_; budget_->tick(64 + limbs)) {
            mpz_fdiv_qr(quotient.get_mpz_t(), last_numerator.get_mpz_t(),
                        last_numerator.get_mpz_t(), numerator.get_mpz_t());
            last_denominator -= quotient * denominator;
            swap(numerator, last_numerator);
            swap(denominator, last_denominator);
        }
        if (abs(denominator) > bound_) return std::nullopt;
        likely_ = lcm(likely_, denominator);
        if (likely_ > bound_) likely_ = abs(denominator);
    }
    Rational number(numerator, denominator);
    number.canonicalize();
    return number;
}

}  // namespace brzo::linear
