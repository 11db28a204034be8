#include "automaton/transform.hpp"
#include "support/property.hpp"

#include <brzo/operations.hpp>
#include <brzo/weighted.hpp>

#include <fmt/core.h>

namespace brzo::test {

class Deciding : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Deciding, all_palettes(), palette_name);

TEST_P(Deciding, FindsAShortestDifferenceExactlyWhereThereIsOne) {
    Random random(0);
    for_random_automata(40, 5, [&](const Automaton& left) {
        const Automaton right = mutated(left, random);
        Budget budget({.states = 500});
        const Equivalence outcome = decide_equivalence(left, right, budget);
        for (const Word& word : textbook::words(left.letters().size(), 4)) {
            if (textbook::degree(left, word) == textbook::degree(right, word)) continue;
            EXPECT_EQ(outcome.equivalent, false);
            EXPECT_EQ(outcome.word.size(), word.size());
            EXPECT_NE(outcome.left_degree, outcome.right_degree);
            return true;
        }
        const auto left_table = textbook::nerode(left, Direction::forward, 100);
        const auto right_table = textbook::nerode(right, Direction::forward, 100);
        if (left_table && right_table) {
            EXPECT_EQ(outcome.equivalent,
                      textbook::minimize(*left_table) == textbook::minimize(*right_table));
        }
        return false;
    });
}

TEST(Equivalence, VerifiesResultsWhoseInputHasEndlessVectors) {
    for (const char* name : {"paper", "paper-reversed", "paper-and-mirror", "both-diverge"}) {
        const Automaton input = load_case(name);
        EXPECT_EQ(decide_equivalence(input, run("minimal", input), ample()).equivalent, true)
            << name;
    }
    EXPECT_EQ(
        decide_equivalence(load_case("paper"), load_case("paper-and-mirror"), ample()).equivalent,
        true);
}

TEST(Equivalence, SeesADifferenceFarBeyondAnySample) {
    const Automaton exact = load_case("geometric");
    const Equivalence outcome =
        decide_equivalence(exact, run("approximate:epsilon=1e-90", exact), ample());
    EXPECT_EQ(outcome.equivalent, false);
    EXPECT_EQ(outcome.word.size(), 299);  // 2^-298 is the last power above 1e-90.
}

TEST(Equivalence, IsUndecidedWhenTheBudgetRunsOut) {
    Budget budget({.states = 50});
    // The third state counts the mean of what the others count, so its path is never the best.
    const auto counting = [](const std::string& initial) {
        return parse("lattice: tropical\nfinal: [p, q, r]\ninitial: " + initial +
                     "\ntransitions: [[p, a, p, 2], [p, b, p], [q, a, q], [q, b, q, 2], "
                     "[r, a, r, 1], [r, b, r, 1]]");
    };
    const Equivalence outcome =
        decide_equivalence(counting("[p, q]"), counting("[p, q, r]"), budget);
    EXPECT_EQ(outcome.equivalent, std::nullopt);
    EXPECT_EQ(outcome.limit.value().limit(), Limit::states);
    EXPECT_THAT(outcome.agree_below, testing::AllOf(testing::Ge(5), testing::Le(10)));
}

TEST(Equivalence, SeesThatOneAutomatonWasTypedInTwoWays) {
    const Automaton matrices = parse(
        "lattice: product\ninitial: [1, 0]\nfinal: [0, 1]\nmatrices: {a: [[0, 0.5], [0.3, 0]]}");
    const auto edges = [](const std::string& initial) {
        return parse(
            "lattice: product\nfinal: q\ntransitions: [[q, a, p, 0.3], [p, a, q, 0.5]]\ninitial: " +
            initial);
    };
    EXPECT_EQ(decide_equivalence(matrices, edges("p"), ample()).equivalent, true);
    Budget tight({.states = 5});
    EXPECT_EQ(decide_equivalence(matrices, edges("p"), tight).equivalent, true);
    EXPECT_EQ(decide_equivalence(matrices, edges("q"), ample()).equivalent, false);
    EXPECT_EQ(decide_equivalence(matrices, edges("{p: 0.9}"), ample()).equivalent, false);
}

TEST(Equivalence, IsNotHeldUpByADegreeNearOne) {
    for (const char* near : {"0.999", "0.999999999999"}) {
        const Automaton left = near_one(near, "0.25", "0.1");
        EXPECT_EQ(decide_equivalence(left, near_one(near, "0.5", "0.1"), ample()).equivalent, true);
        EXPECT_EQ(decide_equivalence(left, near_one(near, "0.5", "0.11"), ample()).word,
                  Alphabet{"c"});
    }
}

TEST(Equivalence, SeesThatLongChainsHaveOneShape) {
    std::string text = "lattice: product\ninitial: s0\nfinal: s3000\ntransitions:\n";
    for (int at = 0; at < 3000; ++at) {
        text += "- [s" + std::to_string(at) + ", a, s" + std::to_string(at + 1) + "]\n";
    }
    text += "- [s3000, a, s3000, 0.5]\n";
    Budget budget({.degree_size = 64});
    EXPECT_EQ(decide_equivalence(parse(text), parse(text), budget).equivalent, true);
}

TEST(Equivalence, VerifiesAResultThatOnlyAReductionBringsWithinReach) {
    // Each word of at least 30 letters has two paths. One remembers the 30th letter from the end,
    // and the other that from the start, so there are 2^30 vectors in each direction.
    std::string text =
        "lattice: natural\ninitial: [p, ra1, rb1]\nfinal: [fa30, fb30, q]\ntransitions:\n";
    const auto add = [&](const std::string& from, const std::string& letter,
                         const std::string& to) {
        text += fmt::format("- [{}, {}, {}]\n", from, letter, to);
    };
    for (const std::string letter : {"a", "b"}) {
        add("p", letter, "p");
        add("p", letter, "f" + letter + "1");
        add("r" + letter + "30", letter, "q");
        add("q", letter, "q");
        for (int at = 1; at < 30; ++at) {
            for (const std::string chain : {"fa", "fb", "ra", "rb"}) {
                add(chain + std::to_string(at), letter, chain + std::to_string(at + 1));
            }
        }
    }
    const Automaton automaton = parse(text);
    const Automaton result = run("minimal", automaton);
    EXPECT_EQ(degree_of(result, std::string(30, 'a')), "2");
    Budget budget({.states = 20'000});
    EXPECT_EQ(decide_equivalence(automaton, result, budget).equivalent, true);
}

TEST(Equivalence, ComparesOverTheUnionOfAlphabets) {
    const Automaton as = parse("initial: p\nfinal: p\ntransitions: [[p, a, p]]");
    const Automaton with_unused =
        parse("alphabet: [z, a]\ninitial: p\nfinal: p\ntransitions: [[p, a, p]]");
    EXPECT_EQ(decide_equivalence(as, with_unused, ample()).equivalent, true);
    const Automaton with_b = parse("initial: p\nfinal: p\ntransitions: [[p, a, p], [p, b, p]]");
    EXPECT_EQ(decide_equivalence(as, with_b, ample()).word, Alphabet{"b"});
    EXPECT_THAT([&] { decide_equivalence(as, load_case("paper"), ample()); },
                fails_with<InputError>("different lattices"));
}

TEST(Equivalence, IsDecidedWhereAWorsePathDriftsAwayOnBothSides) {
    const auto forking = [](const std::string& rest) {
        return parse(
            "{lattice: tropical, initial: p, transitions: [[p, a, q], [p, a, r], "
            "[q, a, q, 1], " +
            rest + "}");
    };
    const Automaton left = forking("[q, a, r, 1], [r, a, r, 1]], final: {p: 0, q: 1, r: 1}");
    const Automaton right = forking("[r, a, r, 2]], final: {p: 0, q: 1, r: 2}");
    Budget budget({.states = 2000});
    EXPECT_EQ(decide_equivalence(left, right, budget).equivalent, true);
}

TEST(Equivalence, IsDecidedWhereBothSidesHaveTooManyVectors) {
    const LatticePtr boolean = host().lattice("boolean");
    const auto all_words = [&](const std::string& beside) {
        return from_expression("[ab]* | " + beside, boolean, ample());
    };
    Budget budget({.states = 2000});
    EXPECT_EQ(
        decide_equivalence(all_words(".*a.{30} | .{30}a.*"), all_words(".*b"), budget).equivalent,
        true);
}

TEST(Equivalence, FindsALongDifferenceThatOnlyOneInclusionShows) {
    const LatticePtr boolean = host().lattice("boolean");
    const std::string common = "[ab]*a[ab]{20} | [ab]{20}a[ab]*";
    const Automaton fewer = from_expression(common, boolean, ample());
    const Automaton more = from_expression(common + " | b{25}", boolean, ample());
    for (const auto& [left, right] : {std::pair(fewer, more), std::pair(more, fewer)}) {
        Budget budget({.states = 2000});
        EXPECT_EQ(decide_equivalence(left, right, budget).word, Alphabet(25, "b"));
    }
}

TEST(Equivalence, AgreesWithTheMinimalWeightedAutomataWhereThoseExist) {
    std::size_t alike = 0;
    for (std::uint32_t seed = 0; seed < 80; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Automaton left = random_automaton(palette(seed % 2 == 0 ? "tropical" : "product"), 4,
                                                {"a", "b"}, 1.5, random);
        const Automaton right = mutated(left, random);
        std::optional<bool> expected;
        try {
            Budget brief({.states = 30, .threads = 1});
            const Automaton own = learn_weighted(left, brief);
            expected = decide_equivalence(own, right, ample()).equivalent;
        } catch (const LimitReached&) {
            continue;
        }
        Budget budget({.states = 2000});
        EXPECT_EQ(decide_equivalence(left, right, budget).equivalent, expected);
        alike += expected == true ? 1U : 0U;
    }
    EXPECT_GE(alike, 10);
}

}  // namespace brzo::test
