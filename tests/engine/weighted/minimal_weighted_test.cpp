#include "engine/weighted/weighted.hpp"

namespace brzo::test {
namespace {

/// The best degree of a word from each state, by Bellman and Ford.
std::vector<Degree> plain_futures(const Automaton& automaton) {
    const Lattice& lattice = *automaton.lattice();
    std::vector<Degree> best;
    for (const State state : automaton.states()) best.push_back(automaton.final(state));
    for (std::size_t round = 0; round < best.size(); ++round) {
        for (const State state : automaton.states()) {
            for (const auto [letter, target, degree] : automaton.transitions(state)) {
                Degree& own = best[index(state)];
                own = lattice.join(own, lattice.multiply(degree, best[index(target)]));
            }
        }
    }
    return best;
}

std::optional<Word> first_difference(const Automaton& left, const Automaton& right, bool at_most) {
    for (const Word& word : textbook::words(left.letters().size(), 5)) {
        const Degree own = textbook::degree(left, word);
        const Degree other = textbook::degree(right, word);
        if (at_most ? !left.lattice()->less_or_equal(own, other) : own != other) return word;
    }
    return std::nullopt;
}

void expect_verdict(std::optional<bool> holds, std::size_t length, std::optional<Word> expected) {
    ASSERT_TRUE(holds.has_value());
    if (expected) {
        EXPECT_EQ(holds, false);
        EXPECT_EQ(length, expected->size());
    } else {
        EXPECT_TRUE(holds == true || length > 5);
    }
}

/// A deterministic line of states with the given costs, which then returns to its start.
Automaton ring(const std::vector<int>& costs) {
    std::string text = "lattice: tropical\ninitial: q0\nfinal: [";
    std::string moves;
    for (std::size_t at = 0; at < costs.size(); ++at) {
        text += fmt::format("q{}, ", at);
        moves += fmt::format("- [q{}, a, q{}, {}]\n", at, (at + 1) % costs.size(), costs[at]);
    }
    return parse(text + "]\ntransitions:\n" + moves);
}

}  // namespace

INSTANTIATE_TEST_SUITE_P(, OverStrictChains,
                         testing::Values("boolean", "product", "einstein", "tropical", "negative",
                                         "scores"),
                         palette_name);

TEST_P(OverStrictChains, PushingKeepsTheLanguageAndMakesEachBestWordOne) {
    for_random_automata(60, 6, [](const Automaton& automaton) {
        const Automaton useful = trim(automaton, ample());
        const std::vector<Degree> futures = plain_futures(useful);
        const Lattice& lattice = *automaton.lattice();
        bool gains = false;
        for (const State state : useful.states()) {
            for (const auto [letter, target, degree] : useful.transitions(state)) {
                gains = gains ||
                        !lattice.less_or_equal(lattice.multiply(degree, futures[index(target)]),
                                               futures[index(state)]);
            }
        }
        if (gains) {
            EXPECT_THAT([&] { push(automaton, ample()); },
                        fails_with<Unsupported>("a cycle through"));
            return false;
        }
        EXPECT_EQ(best_futures(useful, ample()), futures);
        const Automaton pushed = push(automaton, ample());
        EXPECT_THAT(plain_futures(pushed), testing::Each(Degree::one));
        EXPECT_EQ(pushed.is_deterministic(), useful.is_deterministic());
        expect_same_short_words(pushed, automaton);
        return true;
    });
}

TEST_P(OverStrictChains, AllRoutesGiveTheSameBytes) {
    for_random_automata(50, 4, [](const Automaton& automaton) {
        if (!has_best_word(automaton)) return false;
        const std::optional<Automaton> result = learned(automaton);
        if (!result) return false;
        const std::string expected = contents_of(*result);
        expect_same_short_words(*result, automaton);
        EXPECT_THAT(plain_futures(*result), testing::Each(Degree::one));
        EXPECT_EQ(contents_of(run("minimal-weighted", automaton)), expected);
        if (const auto forward = factorized(automaton)) {
            EXPECT_EQ(contents_of(minimize_weighted(*forward, ample())), expected);
        }
        const auto twice = within_few_states([&](Budget& budget) {
            return run("brzozowski-factorization", automaton, budget.limits());
        });
        if (twice) {
            EXPECT_EQ(twice->states().size(), result->states().size());
            EXPECT_EQ(contents_of(minimize_weighted(*twice, ample())), expected);
        }
        return true;
    });
}

TEST_P(OverStrictChains, LearningEndsWhereFactorizationDoes) {
    for_random_automata(50, 4, [](const Automaton& automaton) {
        if (!has_best_word(automaton)) return false;
        const std::optional<Automaton> forward = factorized(automaton);
        if (!forward) return false;
        EXPECT_EQ(contents_of(learn_weighted(automaton, ample())),
                  contents_of(minimize_weighted(*forward, ample())));
        return true;
    });
}

TEST_P(OverStrictChains, ADeterministicSideIsDecidedWithAShortestWord) {
    Random random(7);
    for_random_automata(40, 4, [&](const Automaton& automaton) {
        const auto result = has_best_word(automaton) ? learned(automaton) : factorized(automaton);
        if (!result) return false;
        Budget budget({.states = 20'000});
        EXPECT_EQ(decide_equivalence(automaton, *result, budget).equivalent, true);
        EXPECT_EQ(decide_equivalence(*result, automaton, budget).equivalent, true);
        EXPECT_EQ(decide_inclusion(automaton, *result, budget).included, true);
        const Automaton other = mutated(automaton, random);
        const Equivalence equal = decide_equivalence(*result, other, budget);
        expect_verdict(equal.equivalent, equal.word.size(),
                       first_difference(other, *result, false));
        const Inclusion below = decide_inclusion(other, *result, budget);
        expect_verdict(below.included, below.word.size(), first_difference(other, *result, true));
        if (const auto more = factorized(other)) {
            const Equivalence lacks = decide_equivalence(automaton, *more, budget);
            expect_verdict(lacks.equivalent, lacks.word.size(),
                           first_difference(automaton, *more, false));
            EXPECT_EQ(decide_inclusion(automaton, *more, budget).included, true);
        }
        return true;
    });
}

TEST(MinimizeWeighted, PartsStatesThatOnlyALongWordDoes) {
    std::vector<int> costs(600, 1);
    costs[0] = costs[300] = 2;
    EXPECT_EQ(minimize(ring(costs), ample()).states().size(), 300U);
    costs[300] = 3;
    EXPECT_EQ(minimize(ring(costs), ample()).states().size(), 600U);
}

TEST(MinimalWeighted, DropsPathsThatOthersSimulate) {
    // Every letter costs 1, beside two paths that have 2³⁰ vectors in either direction.
    std::string text =
        "lattice: tropical\ninitial: [all, p0, q0]\nfinal: [all, p31, q31]\ntransitions:\n";
    const auto add = [&](const std::string& source, std::string_view letters,
                         const std::string& target) {
        for (const char letter : letters) {
            text += fmt::format("- [{}, {}, {}, 1]\n", source, letter, target);
        }
    };
    for (const char* state : {"all", "p0", "q31"}) add(state, "ab", state);
    for (int at = 0; at < 31; ++at) {
        add(fmt::format("p{}", at), at == 0 ? "a" : "ab", fmt::format("p{}", at + 1));
        add(fmt::format("q{}", at), at == 30 ? "a" : "ab", fmt::format("q{}", at + 1));
    }
    EXPECT_EQ(contents_of(run("minimal-weighted", parse(text), {.states = 100'000})),
              "-> 0 (0)\n0 [0] 0:0 (1) 1:0 (1)\n");
}

TEST(MinimalWeighted, HasNoStatesForTheEmptyLanguageWhereFactorizationKeepsTheDeadOnes) {
    const Automaton empty =
        parse("{lattice: tropical, initial: p, final: [], transitions: [[p, a, q, 1]]}");
    EXPECT_EQ(run("minimal-weighted", empty).states().size(), 0U);
    EXPECT_EQ(run("factorization", empty).states().size(), 2U);
    EXPECT_EQ(run("factorization", trim(empty, ample())).states().size(), 0U);
}

TEST(MinimalWeighted, SaysWhatItNeeds) {
    const std::string rest = "\ninitial: p\nfinal: p\ntransitions: [[p, a, p, ";
    const Automaton godel = parse("lattice: godel" + rest + "0.5]]");
    EXPECT_THAT([&] { run("minimal-weighted", godel); }, fails_with<Unsupported>("strict chain"));
    EXPECT_THAT([&] { run("minimal-weighted", godel); }, fails_with<Unsupported>("factorization"));
    EXPECT_THAT([&] { minimize(godel, ample()); }, fails_with<InputError>("strict chain"));
    EXPECT_THAT([&] { push(parse("lattice: tropical" + rest + "-1]]"), ample()); },
                fails_with<Unsupported>("a cycle through the state 'p' is better than 0"));
}

}  // namespace brzo::test
