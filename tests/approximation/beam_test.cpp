#include "approximation/plain.hpp"

#include <brzo/operations.hpp>
#include <brzo/outputs.hpp>

#include <cmath>
#include <map>

namespace brzo::test {
namespace {

Result determinized(const std::string& method, const Automaton& automaton) {
    Budget budget({.states = 20'000});
    return host().method(method)(automaton, budget);
}

Automaton over(const std::string& lattice, const std::string& expression) {
    return from_expression(expression, host().lattice(lattice), ample());
}

/// Worked out from the degree's text.
double cost_of(const Automaton& automaton, const Word& word) {
    const Degree degree = textbook::degree(automaton, word);
    if (degree == Degree::zero) return HUGE_VAL;
    const double value = number(automaton, degree).get_d();
    const std::string& name = automaton.lattice()->name();
    if (name == "product") return -std::log(value);
    return name == "max-plus" ? -value : value;
}

/// A best word needs no cycle, so it is among these.
double best_cost(const Automaton& automaton) {
    double best = HUGE_VAL;
    for (const Word& word : textbook::words(2, automaton.states().size())) {
        best = std::min(best, cost_of(automaton, word));
    }
    return best;
}

void expect_guarantee(const Automaton& automaton, const std::string& method, double beam) {
    const Result result = determinized(method + ":beam=" + std::to_string(beam), automaton);
    ASSERT_TRUE(result.automaton.is_deterministic());
    EXPECT_EQ(count_live_states(result.automaton, ample()), result.automaton.states().size());
    const double best = best_cost(automaton);
    for (const Word& word : textbook::words(2, 5)) {
        const Degree own = textbook::degree(automaton, word);
        const Degree kept = textbook::degree(result.automaton, word);
        EXPECT_TRUE(cost_of(automaton, word) <= best + beam
                        ? kept == own
                        : automaton.lattice()->at_most(kept, own));
    }
    Budget budget({.states = 20'000});
    EXPECT_EQ(result.guarantee.value().verify(automaton, result.automaton, budget).equivalent,
              true);
}

}  // namespace

TEST(Beam, KeepsTheWordsNearTheBestAndMakesNoOtherBetter) {
    for (const char* name : {"tropical", "scores", "product"}) {
        for_random_pairs(name, 16, [](const Automaton&, const Automaton& automaton) {
            for (const double beam : {0.0, 1.0, 2.5}) {
                expect_guarantee(automaton, beam == 1 ? "minimal-weighted" : "factorization", beam);
            }
        });
    }
}

TEST(Beam, TakesNegativeCostsButNoCycleOfThem) {
    const Automaton result =
        determinized("factorization:beam=1", over("tropical", "a<-5>b | <-4>(ac) | ad")).automaton;
    EXPECT_EQ(degree_of(result, "ab"), "-5");
    EXPECT_EQ(degree_of(result, "ac"), "-4");
    EXPECT_EQ(degree_of(result, "ad"), "inf");
    EXPECT_THAT([] { determinized("minimal-weighted:beam=1", over("tropical", "(<-1>a)*")); },
                fails_with<Unsupported>("a cycle through the state"));
}

TEST(Beam, KeepsAWordOnItsEdgeWhereDoublesWouldMissIt) {
    const Automaton automaton = over("tropical", "c | <0.1>a<0.2>b");
    EXPECT_EQ(degree_of(determinized("factorization:beam=0.3", automaton).automaton, "ab"), "0.3");
}

TEST(Beam, IsNoWiderThanAskedWhereCostsAreTiny) {
    const Automaton automaton = over("tropical", "a*b | (<1e-12>a)*c");
    for (const char* method : {"factorization:beam=0", "factorization:beam=2e-12"}) {
        const Result result = determinized(method, automaton);
        EXPECT_EQ(degree_of(result.automaton, "aaac"), "inf");
        EXPECT_EQ(result.guarantee.value().verify(automaton, result.automaton, ample()).equivalent,
                  true);
    }
    // −ln of this degree is just below the beam.
    for (const std::size_t places : {8U, 11U, 14U}) {
        const std::string degree = "0." + std::string(places, '9') + "3";
        const Result result =
            determinized("factorization:beam=0." + std::string(places, '0') + "7000001",
                         over("product", "a | <" + degree + ">b"));
        EXPECT_EQ(degree_of(result.automaton, "b"), degree);
    }
}

TEST(Beam, EndsWherePathsDriftApartOnAFreeCycle) {
    const Automaton automaton = over("tropical", "a*b | (<1>a)*c");
    const Automaton result = determinized("minimal-weighted:beam=3", automaton).automaton;
    EXPECT_EQ(degree_of(result, "aaac"), "3");
    EXPECT_EQ(degree_of(result, "aaaaaaab"), "0");
}

TEST(Beam, ItsVerifierFindsALostWordAndABetterOne) {
    const Automaton input = over("tropical", "a | <1>b | <5>c");
    const Guarantee guarantee = determinized("factorization:beam=2", input).guarantee.value();
    const auto word_against = [&](const std::string& result) {
        return guarantee.verify(input, over("tropical", result), ample()).word;
    };
    EXPECT_THAT(word_against("a | <1>b | <6>c"), testing::IsEmpty());
    EXPECT_THAT(word_against("a | <2>b"), testing::ElementsAre("b"));
    EXPECT_THAT(word_against("a | <1>b | <4>c"), testing::ElementsAre("c"));
}

TEST(Beam, WithAToleranceIgnoresNoiseOnAFreeCycle) {
    const Automaton automaton = over("tropical", "a*b | (<1e-7>a)*c | (<1>a)*d");
    EXPECT_THAT([&] { determinized("factorization:beam=2.5", automaton); },
                stops_at(Limit::states));
    const Automaton result =
        determinized("minimal-weighted:beam=2.5:tolerance=0.001", automaton).automaton;
    for (const Word& word : textbook::words(4, 4)) {
        const double own = cost_of(automaton, word);
        const double slack = 0.002 * static_cast<double>(word.size() + 1);
        EXPECT_GE(cost_of(result, word), own - slack);
        EXPECT_TRUE(own > 2.5 - slack || cost_of(result, word) <= own + slack);
    }
}

TEST(Beam, KeepsTheOutputsOfATransducer) {
    const Automaton automaton =
        over("transducer", "(<1:x>a)*<:y>b | (<2:z>a)*c | <9:other>b | <:w>d");
    for (const char* method : {"factorization:beam=4", "minimal-weighted:beam=4:tolerance=0.01"}) {
        const Automaton result = determinized(method, automaton).automaton;
        EXPECT_EQ(degree_of(result, "b"), ":y");
        EXPECT_EQ(degree_of(result, "aaaab"), "4:x x x x y");
        EXPECT_EQ(degree_of(result, "aac"), "4:z z");
    }
    const Result result = determinized("minimal-weighted:beam=4", automaton);
    Budget budget({.states = 1000});
    EXPECT_EQ(result.guarantee.value().verify(automaton, result.automaton, budget).equivalent,
              true);
    EXPECT_THAT(
        [&] { determinized("factorization:beam=9", automaton); },
        testing::Throws<Infinite>(testing::Field(&Infinite::word, testing::ElementsAre("b"))));
}

TEST(Beam, KeepsTheBestOutputOfEachInputOfRandomTransducers) {
    Palette best{"", host().lattice("transducer:ambiguous=best"), {}};
    for (const char* text : {"1", "0.5:x", "1:y", "2:x y"}) {
        best.degrees.push_back(best.lattice->parse(text));
    }
    const Outputs& outputs = *best.lattice->outputs();
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Random random(seed);
        const Automaton automaton = random_automaton(best, 3, {"a", "b"}, 1.3, random);
        const Automaton result = determinized("minimal-weighted:beam=2", automaton).automaton;
        std::multimap<Rational, Word> by_cost;
        for (const Word& word : textbook::words(2, 5)) {
            const Degree weight = outputs.weight(textbook::degree(automaton, word));
            if (weight != Degree::zero) {
                by_cost.emplace(parse_rational(outputs.weights()->print(weight)), word);
            }
        }
        for (const auto& [cost, word] : by_cost) {
            if (cost > by_cost.begin()->first + 2) break;
            EXPECT_EQ(textbook::degree(result, word), textbook::degree(automaton, word)) << seed;
        }
    }
}

}  // namespace brzo::test
