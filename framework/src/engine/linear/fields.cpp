#include "engine/linear/fields.hpp"

#include <brzo/detail/buffer.hpp>

namespace brzo::linear {
namespace {

Prime dividing_no_denominator(const Numbers& numbers, Prime prime, Budget& budget) {
    const auto is_divided = [&](const Rational& x) {
        budget.tick(price_of(x) / 16);
        return prime.residue(x.get_den()) == 0;
    };
    while (std::ranges::any_of(numbers.all(), is_divided)) prime = prime.next();
    return prime;
}

}  // namespace

/// An inverse is dear, so all come from that of the product of the denominators (Montgomery).
PrimeField::PrimeField(const Numbers& numbers, Prime least, Budget& budget)
    : Prime(dividing_no_denominator(numbers, least, budget)),
      numbers_(&numbers),
      residues_(reserved_vector<Value>(numbers.all().size(), budget)) {
    Value denominators = 1;
    for (const Rational& x : numbers.all()) {
        residues_.push_back(product(residue(x.get_num()), denominators));
        denominators = product(denominators, residue(x.get_den()));
        budget.tick(price_of(x) / 4);
    }
    Value reciprocal = inverse(denominators);
    for (std::size_t at = residues_.size(); at-- > 0;) {
        residues_[at] = product(residues_[at], reciprocal);
        reciprocal = product(reciprocal, residue(numbers.all()[at].get_den()));
    }
}

}  // namespace brzo::linear
