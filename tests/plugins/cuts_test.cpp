#include "support/property.hpp"

#include <brzo/cuts.hpp>

namespace brzo::test {

class ThroughCuts : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, ThroughCuts, testing::Values("boolean", "godel"), palette_name);

TEST_P(ThroughCuts, TheResultIsTheTextbooksMinimalOne) {
    for_random_automata(60, 7, [](const Automaton& automaton) {
        const auto plain = textbook::nerode(automaton, Direction::forward, 300);
        if (!plain) return false;
        EXPECT_EQ(textbook::table_of(run("cuts", automaton)), textbook::minimize(*plain));
        return true;
    });
}

TEST_P(ThroughCuts, EachAcceptsTheWordsOfAtLeastItsDegree) {
    for_random_automata(20, 5, [](const Automaton& automaton) {
        const std::vector<Degree> levels = cut_levels(automaton, ample()).value();
        for (const Degree least : levels) {
            const Automaton cut = crisp_cut(automaton, least, ample());
            for (const Word& word : textbook::words(automaton.letters().size(), 4)) {
                const Degree degree = textbook::degree(automaton, word);
                EXPECT_EQ(textbook::degree(cut, word) == Degree::one,
                          automaton.lattice()->less_or_equal(least, degree));
            }
        }
        return true;
    });
}

TEST_P(ThroughCuts, AnyDeterministicOnesJoinToTheLanguage) {
    for_random_automata(20, 5, [](const Automaton& automaton) {
        const std::vector<Degree> levels = cut_levels(automaton, ample()).value();
        std::vector<Cut> cuts;
        cuts.reserve(levels.size());
        for (const Degree least : levels) {
            cuts.push_back({least, run("nerode", crisp_cut(automaton, least, ample()))});
        }
        const Automaton joined = join_cuts(automaton, cuts, ample());
        EXPECT_TRUE(joined.is_crisp_deterministic());
        for (const Word& word : textbook::words(automaton.letters().size(), 4)) {
            EXPECT_EQ(textbook::degree(joined, word), textbook::degree(automaton, word));
        }
        return true;
    });
}

TEST(Cuts, NeedAProductThatIsTheMinimum) {
    for (const std::string lattice : {"lukasiewicz", "product", "rational"}) {
        const Automaton half = parse("{lattice: " + lattice +
                                     ", initial: p, final: p, transitions: [[p, a, p, 0.5]]}");
        EXPECT_THAT([&] { run("cuts", half); }, fails_with<Unsupported>("their minimum"));
    }
}

TEST(Cuts, StopAtALimit) {
    EXPECT_THAT([] { run("cuts", nth_from_last(12), {.states = 1000}); }, stops_at(Limit::states));
}

TEST(Threads, ShareOutTheCuts) {
    Random random(5);
    const Automaton automaton = random_automaton(palette("godel"), 36, {"a", "b"}, 2, random);
    const textbook::Cdfa expected = textbook::table_of(minimize(run("nerode", automaton), ample()));
    EXPECT_GT(expected.final.size(), 100U);
    for (const unsigned threads : {1U, 3U}) {
        EXPECT_TRUE(textbook::table_of(run("cuts", automaton, {.threads = threads})) == expected);
    }
}

}  // namespace brzo::test
