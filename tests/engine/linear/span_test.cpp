#include "automaton/transform.hpp"
#include "engine/linear/difference.hpp"
#include "engine/linear/plain.hpp"
#include "engine/linear/prime.hpp"

#include <brzo/operations.hpp>

#include <fmt/core.h>

namespace brzo::test {
namespace {

/// The product of the first primes that the engine tries.
std::string first_primes(int count) {
    mpz_class product = 1;
    for (linear::Prime prime; count-- > 0; prime = prime.next()) product *= prime.modulus();
    return product.get_str();
}

}  // namespace

TEST(Primes, MultiplyAndInvertAsGmpDoes) {
    const linear::Prime prime = linear::Prime().next();
    const std::uint64_t last = prime.modulus() - 1;
    Random random(1);
    std::vector<std::uint64_t> values{1, 2, last, last - 1};
    while (values.size() < 40) values.push_back(1 + random.below(last));
    for (const std::uint64_t x : values) {
        EXPECT_EQ(prime.product(x, prime.inverse(x)), 1);
        for (const std::uint64_t y : values) {
            std::uint64_t sum = last;
            prime.add_product(sum, x, y);
            EXPECT_EQ(sum, prime.residue(mpz_class(x) * y + last));
        }
    }
}

TEST(Spans, ReduceToTheRankOfTheHankelMatrix) {
    for (const char* lattice : {"rational", "modular"}) {
        std::size_t smaller = 0;
        plain::for_automata(lattice, 40, [&](const Automaton& drawn, Random& random) {
            // Beside a near copy of itself, so that many states depend on others.
            const Automaton automaton = side_by_side(drawn, mutated(drawn, random), ample());
            if (automaton.states().size() > 6) return;
            const std::size_t rank = plain::rank(automaton);
            for (const Automaton& least :
                 {reduce(automaton, ample()), reduce_linearly(automaton, ample())}) {
                EXPECT_EQ(least.states().size(), rank);
                EXPECT_EQ(plain::difference(automaton, least, 5), std::nullopt);
            }
            smaller += rank < trim(automaton, ample()).states().size() ? 1U : 0U;
        });
        EXPECT_GE(smaller, 3) << lattice;
    }
}

TEST(Spans, FindTheFirstWordThatDiffers) {
    for (const char* lattice : {"rational", "natural", "modular"}) {
        plain::for_automata(lattice, 40, [](const Automaton& automaton, Random& random) {
            const Automaton other = mutated(automaton, random);
            const std::optional<Word> word =
                plain::difference(automaton, other, 2 * automaton.states().size() - 1);
            EXPECT_EQ(linear::find_difference(automaton, other, true, ample()), word);
            const Equivalence answer = decide_equivalence(automaton, other, ample());
            EXPECT_EQ(answer.equivalent, !word);
            EXPECT_EQ(answer.word.size(), word.value_or(Word{}).size());
        });
    }
}

TEST(Spans, AreNotMisledByAPrimeThatDividesADifference) {
    const std::string start =
        "states: [p, q, r]\ninitial: p\ntransitions: [[p, a, q], [q, a, r]]\n";
    const Automaton none = plain::rational(start + "final: []");
    const std::string hidden = start + "final: {q: " + first_primes(3);
    EXPECT_EQ(linear::find_difference(none, plain::rational(hidden + "}"), false, ample()),
              Word{Letter{0}});
    // Here the first three primes find a word, but not the shortest.
    EXPECT_EQ(linear::find_difference(none, plain::rational(hidden + ", r: 1}"), true, ample()),
              Word{Letter{0}});
}

TEST(Spans, AreNotMisledByAPrimeThatDividesADegreeOrItsDenominator) {
    for (const std::string& degree : {first_primes(2), "1/" + first_primes(2)}) {
        const Automaton automaton = plain::rational(fmt::format(
            "initial: {{p: {0}, r: 1}}\nfinal: [q]\ntransitions: [[p, a, q], [r, a, q], "
            "[r, b, q], [q, a, s, {0}], [s, a, q]]",
            degree));
        const Automaton least = reduce_linearly(automaton, ample());
        EXPECT_EQ(least.states().size(), plain::rank(automaton));
        EXPECT_EQ(plain::difference(automaton, least, 6), std::nullopt);
    }
}

TEST(Spans, RecoverABasisWithLongNumbersBeyondTheDefaultLimit) {
    const Automaton automaton = plain::rational(
        "initial: {p: 1e-1500, q: 1/3}\nfinal: {p: 1, q: 2}\n"
        "transitions: [[p, a, p, 0.5], [q, a, q, 0.5]]");
    const Automaton least = reduce_linearly(automaton, ample());
    EXPECT_EQ(least.states().size(), 1);
    EXPECT_EQ(decide_equivalence(automaton, least, ample()).equivalent, true);
    Budget tight({.degree_size = 100});
    EXPECT_THAT([&] { reduce_linearly(automaton, tight); }, stops_at(Limit::degree_size));
}

TEST(Spans, GiveAWordWhoseDegreeIsBeyondTheDefaultLimit) {
    const auto chain = [](const std::string& last) {
        std::string text = "initial: s0\nfinal: {s80: " + last + "}\ntransitions:\n";
        for (int at = 0; at < 80; ++at) {
            text += fmt::format("- [s{}, a, s{}, 0.123456789011]\n", at, at + 1);
        }
        return plain::rational(text);
    };
    const Equivalence answer = decide_equivalence(chain("1"), chain("2"), ample());
    EXPECT_EQ(answer.equivalent, false);
    EXPECT_EQ(answer.word.size(), 80);
}

TEST(Spans, NeedAField) {
    const Automaton automaton = parse("lattice: natural\ninitial: p\nfinal: p");
    EXPECT_THAT([&] { reduce_linearly(automaton, ample()); },
                fails_with<Unsupported>("needs a field"));
}

TEST(Inclusion, DoesNotTakeZeroForTheLeastRational) {
    const Automaton nothing = plain::rational("alphabet: [a]\nstates: [p]\ninitial: p\nfinal: []");
    const Automaton below = plain::rational("initial: p\nfinal: q\ntransitions: [[p, a, q, -1]]");
    EXPECT_EQ(decide_inclusion(nothing, below, ample()).word, std::vector<std::string>{"a"});
    EXPECT_EQ(decide_inclusion(below, nothing, ample()).included, true);
}

}  // namespace brzo::test
