#include "engine/linear/difference.hpp"

#include "core/allowance.hpp"
#include "engine/linear/span.hpp"

namespace brzo::linear {
namespace {

/// Two automata as one, in which a vector is a pair of theirs.
struct Sides {
    Automaton both;
    std::size_t first_of_right;

    /// Tells of a row whether its halves have different final degrees.
    template <class Field>
    auto differ_over(Field& field) const {
        using Value = typename Field::Value;
        return [this, &field](const Row<Value>& row) {
            const auto right = std::ranges::lower_bound(row, first_of_right, {}, &Term<Value>::at);
            return final_value({row.begin(), right}, both, field) !=
                   final_value({right, row.end()}, both, field);
        };
    }
};

/// With d the common denominator, d times a degree is whole. So is the difference on a word of k
/// letters, times d to the k + 2; and that has at most k + 2 times the bits that this returns.
std::size_t bits_a_letter(const Numbers& numbers, std::size_t states, Budget& budget) {
    mpz_class denominator = 1;
    mpz_class above_all = 1;
    for (const Rational& x : numbers.all()) {
        denominator = lcm(denominator, x.get_den());
        above_all = std::max<mpz_class>(above_all, abs(x.get_num()) / x.get_den() + 1);
        budget.tick(price_of(x) + 8 * mpz_size(denominator.get_mpz_t()));
    }
    return mpz_sizeinbase(mpz_class(denominator * above_all * states).get_mpz_t(), 2);
}

/// The primes have found no word shorter than `word`, but they might all divide its difference.
/// Once their product is beyond any such difference, they cannot.
Word shortest(Word word, Prime prime, const Sides& sides, const Numbers& numbers, Budget& budget) {
    const std::size_t bits = bits_a_letter(numbers, sides.both.states().size(), budget);
    for (std::size_t seen = Prime::bits; !word.empty() && seen < (word.size() + 1) * bits;
         seen += Prime::bits) {
        PrimeField field(numbers, prime.next(), budget);
        prime = Prime(field);
        Span span(sides.both, field, budget);
        word = span.search(word.size(), sides.differ_over(field)).value_or(word);
    }
    return word;
}

std::optional<Word> difference_of_numbers(const Sides& sides, bool wants_shortest_word,
                                          Budget& budget) {
    const Numbers numbers(sides.both, budget);
    LiftedSpan lifted(sides.both, numbers, budget);
    for (PrimeField field(numbers, {}, budget);; field = {numbers, field.next(), budget}) {
        Span span(sides.both, field, budget);
        // What differs modulo a prime does differ.
        if (std::optional<Word> word = span.search(span.any_length, sides.differ_over(field))) {
            return wants_shortest_word ? shortest(*word, Prime(field), sides, numbers, budget)
                                       : word;
        }
        const auto certain = lifted.add(std::move(span).basis(), field);
        ExactField exact(numbers, budget);
        if (certain && std::ranges::none_of(certain->basis, sides.differ_over(exact))) return {};
    }
}

}  // namespace

std::optional<Word> find_difference(const Automaton& left, const Automaton& right,
                                    bool wants_shortest_word, Budget& budget) {
    const Sides sides{side_by_side(left, right, budget), left.states().size()};
    if (left.lattice()->laws().numeric) {
        return difference_of_numbers(sides, wants_shortest_word, budget);
    }
    Budget wider = for_finite_work(budget);
    OwnField field(*left.lattice(), wider);
    Span span(sides.both, field, wider);
    return span.search(span.any_length, sides.differ_over(field));
}

}  // namespace brzo::linear
