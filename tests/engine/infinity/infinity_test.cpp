/// \file
/// `minimal`, `approximate`, and the proofs that a construction never ends.
#include "engine/infinity/stabilization.hpp"
#include "support/property.hpp"

#include <brzo/infinity.hpp>

#include <fmt/core.h>

#include <cmath>

namespace brzo::test {
namespace {

/// The word that a witness such as "the degrees of (a^n b)^n tend to 0" gives for `n`.
Word expand_witness(const std::string& witness, std::size_t n) {
    const std::size_t start = std::string_view("the degrees of ").size();
    Word word;
    std::vector<std::size_t> opened;
    std::size_t last_factor = 0;
    for (std::size_t at = start; at < witness.find(" tend"); ++at) {
        const char c = witness[at];
        if (c == '(') opened.push_back(word.size());
        if (c == ')') {
            last_factor = opened.back();
            opened.pop_back();
        } else if (c == '^') {
            const Word factor(word.begin() + static_cast<std::ptrdiff_t>(last_factor), word.end());
            const std::size_t count =
                witness[at + 1] == 'n' ? n : std::stoul(witness.substr(at + 1));
            for (std::size_t copy = 1; copy < count; ++copy) {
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

template <class Search>
std::optional<std::string> proof_by(Search search, std::uint64_t work) {
    try {
        search.search_until(work);
        return std::nullopt;
    } catch (const Infinite& infinite) {
        return infinite.what();
    }
}

/// Over `product`: a line of transitions on a, with a loop of degree 0.5 at one of its states.
Automaton line_with_loop(int length, int loop) {
    std::string text = fmt::format(
        "lattice: product\ninitial: q0\nfinal: q{0}\ntransitions:\n- [q{1}, a, q{1}, 0.5]\n",
        length, loop);
    for (int at = 0; at < length; ++at) text += fmt::format("- [q{}, a, q{}]\n", at, at + 1);
    return parse(text);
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

TEST_P(StrictChains, LassosProveOnlyWhatTheMonoidDoes) {
    for_random_automata(100, 5, [](const Automaton& automaton) {
        bool is_proved = false;
        for (const Question question :
             {Question::forward, Question::backward, Question::language}) {
            const auto witness = proof_by(VanishingSearch(automaton, question, ample()), 60'000);
            if (!witness) continue;
            is_proved = true;
            EXPECT_TRUE(proof_by(StabilizationSearch(automaton, question, ample()), ~0U));
            if (question == Question::language) expect_degrees_to_vanish(automaton, *witness);
        }
        return is_proved;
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

TEST(Minimal, HasAWitnessBeyondTheSizeOfTheMonoid) {
    EXPECT_THAT([] { run("minimal", line_with_loop(1100, 1100)); },
                fails_with<Infinite>("of a^1100 a^n tend to 0"));
    EXPECT_THAT([] { run("minimal", line_with_loop(1100, 0)); },
                fails_with<Infinite>("of a^n tend to 0"));
    EXPECT_THAT([] { run("brzozowski", line_with_loop(1100, 1100)); },
                fails_with<Infinite>("of a^n from state q1100 tend to 0"));
}

TEST(Minimal, HasAWitnessDespiteNegativeCostsWhereNoCycleGains) {
    const std::string start = "lattice: tropical\ninitial: p\nfinal: {q: -1, r: 1}\ntransitions: ";
    const Automaton before = parse(start + "[[p, b, q], [q, a, r, -1], [r, a, r, 1]]");
    EXPECT_THAT([&] { run("minimal", before); }, fails_with<Infinite>("b a^n tend to inf"));
    EXPECT_THAT([&] { run("nerode", before); }, fails_with<Infinite>("b a^n into state r"));
    const std::string cycle = start + "[[p, b, q], [p, b, r], [q, a, r, -1], [r, a, q, ";
    EXPECT_THAT([&] { run("minimal", parse(cycle + "2]]")); }, fails_with<Infinite>("tend to inf"));
    // A cycle whose costs cancel is no witness.
    EXPECT_EQ(degree_of(run("minimal", parse(cycle + "1]]")), "baa"), "-1");
    EXPECT_NO_THROW(run("nerode", parse(cycle + "1]]")));
}

TEST(Minimal, LiftsOnlyTheDefaultLimitOnDegreesThatProvablyStopGrowing) {
    // A path that loses 0.999 a letter counts until it is below 0.25, some 1,400 letters on.
    const Automaton automaton = parse(R"(
lattice: product
initial: {p: 1, q: 0.25}
final: p
transitions: [[p, a, p, 0.999], [q, a, q], [q, a, p]])");
    const auto above = static_cast<std::size_t>(std::ceil(std::log(0.25) / std::log(0.999)));
    for (const char* method : {"minimal", "nerode"}) {
        EXPECT_EQ(run(method, automaton).states().size(), above + 1);
        EXPECT_THAT([&] { run(method, automaton, {.degree_size = 100}); },
                    stops_at(Limit::degree_size));
    }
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
    // It has infinitely many degrees, but the proof does not hold for it.
    const Automaton automaton = parse(
        "lattice: tropical\ninitial: p\nfinal: p\ntransitions: [[p, a, p, -1], [p, b, p, 1]]");
    EXPECT_THROW(run("minimal", automaton, {.states = 200}), LimitReached);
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
