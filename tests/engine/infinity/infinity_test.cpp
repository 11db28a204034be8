/// \file
/// `minimal`, `approximate`, and the proofs that a construction never ends.
#include "support/property.hpp"

#include <brzo/infinity.hpp>

namespace brzo::test {
namespace {

/// The word that a witness such as "the degrees of (a^n b)^n tend to 0" gives for `n`.
Word expand_witness(const std::string& witness, std::size_t n) {
    const std::size_t start = std::string_view("the degrees of ").size();
    Word word;
    std::vector<std::size_t> opened;
    std::size_t last_factor = 0;
    for (const char c : witness.substr(start, witness.find(" tend") - start)) {
        if (c == '(') opened.push_back(word.size());
        if (c == ')') {
            last_factor = opened.back();
            opened.pop_back();
        } else if (c == '^') {
            const Word factor(word.begin() + static_cast<std::ptrdiff_t>(last_factor), word.end());
            for (std::size_t copy = 1; copy < n; ++copy) {
                word.insert(word.end(), factor.begin(), factor.end());
            }
        } else if (c >= 'a' && c <= 'c') {
            last_factor = word.size();
            word.push_back(Letter{static_cast<std::uint32_t>(c - 'a')});
        }
    }
    return word;
}

void expect_degrees_to_vanish(const Automaton& automaton, const std::string& witness) {
    SCOPED_TRACE(witness);
    const Lattice& lattice = *automaton.lattice();
    std::optional<Degree> previous;
    for (const std::size_t n : {3U, 8U, 20U}) {
        const Degree degree = textbook::degree(automaton, expand_witness(witness, n));
        EXPECT_NE(degree, Degree::zero);
        EXPECT_TRUE(!previous || !lattice.less_or_equal(*previous, degree))
            << lattice.print(degree);
        previous = degree;
    }
}

}  // namespace

class StrictChains : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, StrictChains, testing::Values("product", "einstein", "tropical"),
                         palette_name);

TEST_P(StrictChains, MinimalGivesTheMinimalAutomatonOrAWitnessThatVanishes) {
    std::size_t proofs = 0;
    for_random_automata(120, 5, [&](const Automaton& automaton) {
        try {
            const Automaton result = run("minimal", automaton);
            EXPECT_EQ(decide_equivalence(automaton, result, ample()).equivalent, true);
            EXPECT_EQ(textbook::minimize(textbook::table_of(result)), textbook::table_of(result));
            for (const Word& word : textbook::words(automaton.letters().size(), 3)) {
                EXPECT_EQ(textbook::degree(result, word), textbook::degree(automaton, word));
            }
            return true;
        } catch (const Infinite& infinite) {
            EXPECT_EQ(infinite.scope(), Infinite::Scope::every_method);
            expect_degrees_to_vanish(automaton, infinite.what());
            ++proofs;
            return false;
        }
    });
    EXPECT_GE(proofs, 20);
}

TEST_P(StrictChains, ProofsAndConstructionsNeverContradictEachOther) {
    for_random_automata(60, 4, [](const Automaton& automaton) {
        for (const Direction direction : {Direction::forward, Direction::backward}) {
            try {
                explore(automaton, direction, ample());
            } catch (const Infinite& infinite) {
                EXPECT_EQ(infinite.scope(), Infinite::Scope::this_method);
                EXPECT_EQ(textbook::nerode(automaton, direction, 60), std::nullopt);
            }
        }
        const auto plain = textbook::nerode(automaton, Direction::forward, 60);
        if (!plain || !can_cut_off(automaton)) return false;
        EXPECT_NO_THROW(prove_no_cdfa(automaton, ample()));
        CutOff cut(automaton);
        std::optional<Automaton> exact;
        while (!(exact = explore_avoiding(cut.apply(automaton, ample()), cut.tiny(), ample()))) {
            cut.lower(ample());
        }
        EXPECT_EQ(textbook::minimize(textbook::table_of(exact.value())),
                  textbook::minimize(*plain));
        return true;
    });
}

TEST_P(StrictChains, ApproximateIsExactFromEpsilonUpAndZeroBelow) {
    const std::string epsilon = GetParam() == "tropical" ? "3.5" : "0.15";
    for_random_automata(30, 5, [&](const Automaton& automaton) {
        const Lattice& lattice = *automaton.lattice();
        const Automaton result = run("approximate:epsilon=" + epsilon, automaton);
        for (const Word& word : textbook::words(automaton.letters().size(), 4)) {
            const Degree exact = textbook::degree(automaton, word);
            EXPECT_EQ(textbook::degree(result, word),
                      lattice.less_or_equal(lattice.parse(epsilon), exact) ? exact : Degree::zero);
        }
        EXPECT_EQ(textbook::minimize(textbook::table_of(result)), textbook::table_of(result));
        return true;
    });
}

TEST(Minimal, NestsItsWitnessWhereOneLoopIsNotEnough) {
    // The degree is 0.5 to the number of b or to the shortest block of a, whichever is less.
    const Automaton automaton = parse(
        "lattice: product\ninitial: [count, before, within]\nfinal: [count, after]\ntransitions:\n"
        "- [count, a, count]\n- [count, b, count, 0.5]\n- [before, a, before]\n- [before, b, "
        "before]\n- [before, b, within]\n"
        "- [within, a, within, 0.5]\n- [within, b, after]\n- [after, a, after]\n- [after, b, "
        "after]\n");
    EXPECT_THAT([&] { run("minimal", automaton); },
                fails_with<Infinite>("a^n b)^n tend to 0 without reaching it"));
}

TEST(Minimal, IsNotHeldUpByADegreeNearOne) {
    for (const char* near : {"0.999", "0.999999999999"}) {
        for (const char* far : {"0.1", "1e-300"}) {
            const Automaton result = run("minimal", near_one(near, "0.25", far));
            EXPECT_EQ(result.states().size(), 5);
            EXPECT_EQ(degree_of(result, "b"), near);
        }
    }
}

TEST(CutOff, StopsAtTheLimitOnDegreesWhereNoPowerGetsLower) {
    CutOff cut(near_one("0.999", "0.25", "0.1"));
    EXPECT_THAT(
        [&] {
            for (int round = 0; round < 30; ++round) cut.lower(ample());
        },
        stops_at(Limit::degree_size));
}

TEST(Minimal, NeverClaimsInfinityWithoutTheLawsForIt) {
    // Both have infinitely many degrees, but the proof holds for neither.
    for (const std::string rest : {"natural\ntransitions: [[p, a, p, 2]]",
                                   "tropical\ntransitions: [[p, a, p, -1], [p, b, p, 1]]"}) {
        EXPECT_THROW(
            run("minimal", parse("initial: p\nfinal: p\nlattice: " + rest), {.states = 200}),
            LimitReached);
    }
}

TEST(Threads, OfMinimalAgreeWhicheverRouteWins) {
    for (const char* name : {"paper", "paper-reversed", "paper-and-mirror"}) {
        for (const unsigned threads : {1U, 2U, 8U}) {
            EXPECT_EQ(textbook::table_of(run("minimal", load_case(name), {.threads = threads})),
                      textbook::table_of(run("brzozowski", load_case("paper"))));
            EXPECT_THROW(run("minimal", load_case("fewer-letter"), {.threads = threads}), Infinite);
        }
    }
}

}  // namespace brzo::test
