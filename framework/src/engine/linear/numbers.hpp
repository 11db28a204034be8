/// \file
/// Between the degrees of a `numeric` lattice and the rationals that they are.
#pragma once

#include <brzo/automaton.hpp>
#include <brzo/rational.hpp>

namespace brzo::linear {

/// The degrees of one automaton, zero and one among them, as numbers.
class Numbers {
public:
    Numbers(const Automaton& automaton, Budget& budget);

    [[nodiscard]] const std::vector<Rational>& all() const { return all_; }
    /// Where `degree` is in `all()`.
    [[nodiscard]] std::uint32_t position(Degree degree) const { return positions_[index(degree)]; }
    const Rational& operator[](Degree degree) const { return all_[position(degree)]; }

private:
    std::vector<Rational> all_;
    std::vector<std::uint32_t> positions_;
};

/// The degree that `number` is. Its size is held to the budget's limit.
Degree degree_of(const Rational& number, const Lattice& lattice, Budget& budget);

/// About the steps that an operation on `number` takes, which has to find a gcd.
std::size_t price_of(const Rational& number);

}  // namespace brzo::linear
