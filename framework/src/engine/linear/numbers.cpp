#include "engine/linear/numbers.hpp"

#include <brzo/detail/buffer.hpp>

namespace brzo::linear {
namespace {

/// Numbers pass between the engine and a lattice as text, whose length `parse_rational` limits.
[[noreturn]] void throw_too_long() {
    LimitReached reached(Limit::degree_size, "stopped at a degree with too many digits to read");
    reached.can_be_raised = false;
    throw LimitReached(reached);
}

}  // namespace

Numbers::Numbers(const Automaton& automaton, Budget& budget) : all_{0, 1} {
    const std::vector<Degree> degrees = degrees_of(automaton);
    std::size_t size = 2;
    for (const Degree degree : degrees) size = std::max<std::size_t>(size, index(degree) + 1);
    positions_ = reserved_vector<std::uint32_t>(size, budget);
    positions_.resize(size);
    positions_[index(Degree::one)] = 1;
    budget.reserve(degrees.size() * sizeof(Rational));
    all_.reserve(2 + degrees.size());
    for (const Degree degree : degrees) {
        if (degree == Degree::one) continue;
        positions_[index(degree)] = static_cast<std::uint32_t>(all_.size());
        try {
            all_.push_back(parse_rational(automaton.lattice()->print(degree)));
        } catch (const InputError&) {
            throw_too_long();
        }
        budget.tick(2 * price_of(all_.back()));
    }
}

Degree degree_of(const Rational& number, const Lattice& lattice, Budget& budget) {
    if (number == 0) return Degree::zero;
    if (number == 1) return Degree::one;
    budget.check_degree_size(Rationals::bits(number));
    budget.tick(2 * price_of(number));
    try {
        return lattice.parse(print_rational(number));
    } catch (const InputError&) {
        throw_too_long();
    }
}

std::size_t price_of(const Rational& number) {
    return 256 * (mpz_size(number.get_num_mpz_t()) + mpz_size(number.get_den_mpz_t()));
}

}  // namespace brzo::linear
