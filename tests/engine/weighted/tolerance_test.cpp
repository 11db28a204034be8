#include "engine/weighted/weighted.hpp"

#include <brzo/rational.hpp>
#include <brzo/tolerance.hpp>

#include <cmath>
#include <deque>
#include <map>

namespace brzo::test {
namespace {

/// Degrees that are a few thousandths apart, and others that are far apart.
Palette noisy(const std::string& name) {
    Palette noisy{name, host().lattice(name), {Degree::one}};
    const std::vector<std::string> costs{"0.003", "0.5", "0.5041", "1.2", "1.1987", "-0.25"};
    const std::vector<std::string> shares{"0.997", "0.6", "0.6024", "0.3", "0.2996"};
    for (const std::string& text : name == "product" ? shares : costs) {
        noisy.degrees.push_back(noisy.lattice->parse(text));
    }
    return noisy;
}

/// From the degree's text, and so not by the lattice's own member.
double plain_cost(const Lattice& lattice, Degree degree) {
    const double number = parse_rational(lattice.print(degree)).get_d();
    return lattice.name() == "product" ? -std::log(number) : number;
}

bool breaks_bound(const Automaton& left, const Automaton& right, const Word& word, double bound) {
    const Degree own = textbook::degree(left, word);
    const Degree other = textbook::degree(right, word);
    if (own == Degree::zero || other == Degree::zero) return own != other;
    const Lattice& lattice = *left.lattice();
    return std::abs(plain_cost(lattice, own) - plain_cost(lattice, other)) >
           2 * bound * static_cast<double>(word.size() + 1) + 1e-9;
}

bool keeps_bound_on_short_words(const Automaton& left, const Automaton& right, double bound) {
    return std::ranges::none_of(textbook::words(left.letters().size(), 5), [&](const Word& word) {
        return breaks_bound(left, right, word, bound);
    });
}

/// The number of states, by a map from rounded vectors.
std::size_t plain_size(const Automaton& automaton, double tolerance) {
    Arithmetic arithmetic(*automaton.lattice(), ample());
    std::set<std::map<State, long>> seen;
    std::deque<Vector> queue;
    const auto add = [&](Vector vector) {
        factorize(vector, arithmetic);
        std::map<State, long> key;
        for (const auto& [state, degree] : vector) {
            key[state] = std::lround(plain_cost(*automaton.lattice(), degree) / tolerance);
        }
        if (!vector.empty() && seen.insert(key).second) queue.push_back(vector);
    };
    add(automaton.initial());
    for (std::size_t at = 0; at < queue.size();) {
        const Vector& vector = queue[at++];
        for (const Letter letter : automaton.letters()) {
            add(step(automaton, vector, letter, arithmetic));
        }
    }
    return queue.size();
}

/// Each state has `fan` arcs on each letter into the next layer.
Automaton layered(const std::string& lattice, std::uint32_t width, std::uint32_t layers,
                  std::uint32_t fan, Random& random) {
    const Palette degrees = noisy(lattice);
    Builder builder(degrees.lattice, {"a", "b"}, ample());
    while (builder.state_count() < std::size_t{width} * layers) builder.add_state();
    builder.add_initial(State{0});
    for (std::uint32_t source = 0; source < width * layers; ++source) {
        const std::uint32_t layer = source / width;
        if (layer + 1 == layers) builder.add_final(State{source}, random.pick(degrees.degrees));
        for (std::uint32_t arc = 0; layer + 1 < layers && arc < 2 * fan; ++arc) {
            const auto target =
                (layer + 1) * width + static_cast<std::uint32_t>(random.below(width));
            builder.add_transition(State{source}, Letter{arc % 2}, State{target},
                                   random.pick(degrees.degrees));
        }
    }
    return std::move(builder).build();
}

/// Few automata with cycles have a result, and few of those merge any vectors.
Automaton noisy_automaton(const std::string& lattice, Random& random) {
    if (random.below(3) == 0) return layered(lattice, 2, 6, 2, random);
    return random_automaton(noisy(lattice), 2 + random.below(3), {"a", "b"}, 0.8, random);
}

Word word_of(const std::vector<std::string>& letters) {
    Word word;
    for (const std::string& letter : letters) word.push_back(Letter{letter == "a" ? 0U : 1U});
    return word;
}

/// After a, two loops that cost 1 and `other`, and an ending for each.
Automaton two_loops(const std::string& other) {
    return parse("{lattice: tropical, initial: s, final: f, transitions: [[s, a, p], [s, a, q], " +
                 ("[p, a, p, 1], [q, a, q, " + other + "], [p, b, f], [q, c, f]]}"));
}

}  // namespace

class WithNoise : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(, WithNoise, testing::Values("tropical", "product", "log"), palette_name);

TEST_P(WithNoise, ResultsKeepTheirBoundAndHaveThePlainNumberOfStates) {
    std::size_t inexact = 0;
    for (std::size_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        Random random(seed);
        const Automaton input = noisy_automaton(GetParam(), random);
        const Tolerance tolerance{seed % 2 == 0 ? 0.0137 : 0.317};
        const auto result = within_few_states(
            [&](Budget& budget) { return factorize_within(input, tolerance, budget); });
        if (!result) continue;
        EXPECT_EQ(result->states().size(), plain_size(input, tolerance.cost));
        const Automaton least = minimize_weighted_within(*result, tolerance, ample());
        for (const Automaton& made : {*result, least}) {
            EXPECT_TRUE(keeps_bound_on_short_words(input, made, tolerance.cost));
            EXPECT_EQ(decide_equivalence_within(input, made, tolerance, ample()).equivalent, true);
        }
        inexact += keeps_bound_on_short_words(input, least, 0) ? 0U : 1U;
    }
    EXPECT_GE(inexact, 4U);
}

TEST_P(WithNoise, AVerdictAgreesWithShortWordsAndItsWordBreaksTheBound) {
    std::map<std::optional<bool>, std::size_t> verdicts;
    for (std::size_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        Random random(seed);
        const Automaton input = noisy_automaton(GetParam(), random);
        const auto within = [&](double cost) {
            return within_few_states(
                [&](Budget& budget) { return factorize_within(input, {cost}, budget); });
        };
        const std::optional<Automaton> left = seed % 2 == 0 ? within(0.001) : input;
        const std::optional<Automaton> right = within(0.9);
        if (!left || !right) continue;
        const double bound = seed % 3 == 0 ? 0.0003 : 0.03;
        Budget budget({.states = 2000});
        const Equivalence outcome = decide_equivalence_within(*left, *right, {bound}, budget);
        ++verdicts[outcome.equivalent];
        EXPECT_TRUE(outcome.equivalent.has_value() || !left->is_deterministic());
        if (outcome.equivalent == true) {
            EXPECT_TRUE(keeps_bound_on_short_words(*left, *right, bound));
        } else if (outcome.equivalent == false) {
            EXPECT_TRUE(breaks_bound(*left, *right, word_of(outcome.word), bound));
        }
    }
    EXPECT_GE(verdicts[true], 3U);
    EXPECT_GE(verdicts[false], 3U);
}

TEST(Tolerance, ASlowDriftIsFoundOnALongWord) {
    const auto loop = [](const std::string& start, const std::string& cost) {
        return parse("{lattice: tropical, initial: {p: " + start +
                     "}, final: p, transitions: [[p, a, p, " + cost + "]]}");
    };
    const auto decide = [&](const std::string& cost) {
        return decide_equivalence_within(loop("1e30", "1"), loop("1e30", cost), {0.01}, ample());
    };
    // 0.0201 n first passes 0.02 (n + 1) at n = 201.
    EXPECT_EQ(decide("1.0201").word.size(), 201U);
    EXPECT_EQ(decide("0.9799").word.size(), 201U);
    EXPECT_EQ(decide("1.02").equivalent, true);
    const Automaton dearer = loop("1000000000000000000000000000001", "1");
    EXPECT_EQ(decide_equivalence_within(loop("1e30", "1"), dearer, {0.01}, ample()).equivalent,
              false);
}

TEST(Tolerance, AHugeCostSwallowsNoOther) {
    const auto fan = [](const std::string& lattice, const std::string& b, const std::string& c) {
        return parse("{lattice: " + lattice + ", initial: p, final: q, transitions: " +
                     ("[[p, a, q, 1e30], [p, b, q, " + b + "], [p, c, p, " + c + "]]}"));
    };
    const Automaton least = run("minimal-weighted", fan("log", "0.5", "7"));
    EXPECT_EQ(degree_of(least, "b"), "0.5");
    EXPECT_EQ(degree_of(least, "cb"), "7.5");
    for (const std::string lattice : {"log", "tropical"}) {
        const Equivalence outcome = decide_equivalence_within(
            fan(lattice, "0", "0"), fan(lattice, "-5", "-0.000001"), {0.001}, ample());
        EXPECT_EQ(outcome.equivalent, false) << lattice;
    }
}

TEST(Tolerance, ACopyWithNoiseIsRecognizedThoughItCannotBeDeterminized) {
    EXPECT_EQ(decide_equivalence_within(two_loops("2"), two_loops("2.00001"), {0.001}, ample())
                  .equivalent,
              true);
}

TEST(Tolerance, AbsorbsADriftBelowItAndEndsAtAnyOther) {
    for (const std::string method : {"factorization", "minimal-weighted"}) {
        const auto within = [&](const std::string& other) {
            return run(method + ":tolerance=0.001", two_loops(other), {.states = 100'000});
        };
        EXPECT_EQ(within("1.0000001").states().size(), 3U);
        EXPECT_LE(within("1.0007").states().size(), 6U);
        for (const std::string other : {"1.001", "1.5"}) {
            EXPECT_THAT([&] { within(other); },
                        testing::Throws<Infinite>(
                            testing::Property(&Infinite::scope, Infinite::Scope::this_method)));
        }
    }
}

TEST(Tolerance, NoiseOnOneLoopDoesNotHideTheDriftOfAnother) {
    const Automaton three = parse(R"({lattice: tropical, initial: [p, q, r], final: f,
        transitions: [[p, a, p, 1], [q, a, q, 1.0000001], [r, a, r, 3],
                      [p, b, f], [q, c, f], [r, d, f]]})");
    EXPECT_THAT([&] { run("factorization:tolerance=0.001", three); },
                testing::Throws<Infinite>(
                    testing::Field(&Infinite::drift, testing::Optional(testing::DoubleEq(2)))));
}

TEST(Tolerance, KeepsACycleWhoseCostsCancel) {
    // Rounding each vector itself would gain a multiple of the tolerance at every turn.
    const Automaton cycle = parse(R"({lattice: tropical, initial: [p0, q0], final: [p0, q0],
        transitions: [[p0, a, p1], [p1, a, p2], [p2, a, p0],
                      [q0, a, q1, 0.14], [q1, a, q2, 0.14], [q2, a, q0, -0.28]]})");
    EXPECT_EQ(contents_of(run("factorization:tolerance=0.1", cycle, {.states = 100})),
              contents_of(run("factorization", cycle)));
}

TEST(Tolerance, LosesNoResultThatOnlyLearningFinds) {
    const Automaton dominated = load_case("weighted/dominated-loop");
    EXPECT_EQ(contents_of(run("minimal-weighted:tolerance=0.0001", dominated)),
              contents_of(run("minimal-weighted", dominated)));
    const Automaton noisy = run("minimal-weighted:tolerance=0.9", dominated);
    EXPECT_EQ(decide_equivalence_within(dominated, noisy, {0.9}, ample()).equivalent, true);
}

TEST(Threads, DoNotChangeATolerantResult) {
    for (const std::string lattice : {"tropical", "log"}) {
        Random random(3);
        const Automaton input = layered(lattice, 8, 17, 3, random);
        const Automaton alone = run("factorization:tolerance=0.02", input, {.threads = 1});
        EXPECT_GT(alone.states().size(), 3000U);
        EXPECT_TRUE(contents_of(run("factorization:tolerance=0.02", input, {.threads = 3})) ==
                    contents_of(alone));
    }
}

}  // namespace brzo::test
