/// \file
/// Minimizing by other measures than the best word.
#include "engine/weighted/weighted.hpp"

#include <brzo/adaptor.hpp>

#include <numeric>

namespace brzo::test {
namespace {

/// Whole numbers, whose vectors are divided by their greatest common divisor.
struct Divisors {
    using Value = std::uint64_t;
    static constexpr Laws laws{.commutative = true, .no_zero_divisors = true};

    static Value zero() { return 0; }
    static Value one() { return 1; }
    static Value join(Value x, Value y) { return x + y; }
    static Value multiply(Value x, Value y) { return x * y; }
    static Value common_factor(Value x, Value y) { return std::gcd(x, y); }
    static Value divide(Value x, Value y) { return y == 0 ? 0 : x / y; }
    static Value parse(std::string_view text) { return std::stoull(std::string(text)); }
    static std::string print(Value x) { return std::to_string(x); }
};

/// The degree of the first word from `state` that has one.
Degree first_degree(const Automaton& automaton, State state) {
    Builder builder = Builder::like(automaton, ample());
    builder.add_initial(state);
    for (const State source : automaton.states()) {
        builder.add_final(source, automaton.final(source));
        for (const auto [letter, target, degree] : automaton.transitions(source)) {
            builder.add_transition(source, letter, target, degree);
        }
    }
    const Automaton rest = std::move(builder).build();
    for (const Word& word : textbook::words(rest.letters().size(), 5)) {
        if (const Degree degree = textbook::degree(rest, word); degree != Degree::zero) {
            return degree;
        }
    }
    return Degree::zero;
}

}  // namespace

class WithCyclesAboveOne : public OverLattices {};

INSTANTIATE_TEST_SUITE_P(, WithCyclesAboveOne, testing::Values("negative"), palette_name);

TEST_P(WithCyclesAboveOne, EveryRouteGivesEachFirstWordDegreeOne) {
    for_random_automata(120, 4, [](const Automaton& automaton) {
        if (has_best_word(automaton)) return false;
        const std::optional<Automaton> result = learned(automaton);
        const std::optional<Automaton> forward = factorized(automaton);
        EXPECT_TRUE(result || !forward);
        if (!result) return false;
        expect_same_short_words(*result, automaton);
        for (const State state : result->states()) {
            EXPECT_EQ(first_degree(*result, state), Degree::one);
        }
        EXPECT_EQ(contents_of(run("minimal-weighted", automaton)), contents_of(*result));
        if (forward) {
            EXPECT_EQ(contents_of(minimize_weighted(*forward, ample())), contents_of(*result));
        }
        return true;
    });
}

TEST(NegativeCycles, AreMinimizedHoweverTheirCostsAreSpread) {
    const Automaton ring = parse(
        "{lattice: tropical, initial: p, final: {p: 0, q: 3}, transitions: [[p, a, q, -4], "
        "[q, a, p, 2]]}");
    EXPECT_EQ(contents_of(minimize(ring, ample())), "-> 0 (0)\n0 [0] 0:0 (-1)\n");
}

TEST(NegativeCycles, GetAWitnessWithTheirOwnRates) {
    const Automaton loops = parse(
        "{lattice: tropical, initial: [p, q], final: f, transitions: [[p, a, p, -2], "
        "[q, a, q, -1], [p, b, f], [q, c, f]]}");
    EXPECT_THAT([&] { run("minimal-weighted", loops); },
                fails_with<Infinite>("a^n b grows by -2 a turn, but that of a^n c by -1 a turn"));
}

TEST(CommonFactor, ServesFactorizingAndPushing) {
    const LatticePtr lattice = make_lattice<Divisors>("divisors");
    Builder builder(lattice, {"a", "b"}, ample());
    const auto add = [&](const char* source, const char* letter, const char* target,
                         const char* degree) {
        builder.add_transition(builder.state(source), builder.letter(letter), builder.state(target),
                               lattice->parse(degree));
    };
    builder.add_initial(builder.state("s"));
    builder.add_final(builder.state("f"));
    add("s", "a", "p", "4");
    add("s", "a", "q", "6");
    add("s", "b", "r", "1");
    add("p", "a", "f", "5");
    add("q", "b", "f", "5");
    add("r", "a", "f", "14");
    add("r", "b", "f", "21");
    const Automaton input = std::move(builder).build();
    const Automaton forward = explore_factorized(input, Direction::forward, ample());
    EXPECT_EQ(contents_of(forward),
              "-> 0 (1)\n0 [0] 0:1 (2) 1:2 (1)\n1 [0] 0:3 (10) 1:3 (15)\n2 [0] 0:3 (14) 1:3 (21)\n"
              "3 [1]\n");
    EXPECT_EQ(contents_of(minimize(forward, ample())),
              "-> 0 (1)\n0 [0] 0:1 (10) 1:1 (7)\n1 [0] 0:2 (2) 1:2 (3)\n2 [1]\n");
}

}  // namespace brzo::test
