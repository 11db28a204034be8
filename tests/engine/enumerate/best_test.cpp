#include <brzo/best.hpp>

#include "support/property.hpp"

#include <fmt/core.h>

namespace brzo::test {
namespace {

bool ranks_before(const Lattice& lattice, const RankedWord& a, const RankedWord& b) {
    if (a.degree != b.degree) return lattice.less_or_equal(b.degree, a.degree);
    return std::pair(a.word.size(), a.word) < std::pair(b.word.size(), b.word);
}

/// Those of `words` that are accepted, once each and in the order of the answer.
std::vector<RankedWord> ranked(const Automaton& automaton, const std::vector<Word>& words) {
    std::vector<RankedWord> result;
    for (const Word& word : words) {
        const Degree degree = textbook::degree(automaton, word);
        if (degree != Degree::zero) result.push_back({word, degree});
    }
    std::ranges::sort(result, [&](const RankedWord& a, const RankedWord& b) {
        return ranks_before(*automaton.lattice(), a, b);
    });
    result.erase(std::unique(result.begin(), result.end()), result.end());
    return result;
}

/// Whether going round some cycle raises the degree of a word. Without such a cycle the best path
/// of any length is no better than the best with fewer letters than there are states.
bool gains_on_a_cycle(const Automaton& automaton) {
    const Automaton useful = trim(automaton, ample());
    const Lattice& lattice = *useful.lattice();
    std::vector<Degree> reached(useful.states().size(), Degree::one);
    bool has_gained = false;
    for (std::size_t round = 0; round <= reached.size(); ++round) {
        const std::vector<Degree> before = reached;
        for (const State state : useful.states()) {
            for (const auto [letter, target, degree] : useful.transitions(state)) {
                Degree& old = reached[index(target)];
                old = lattice.join(old, lattice.multiply(before[index(state)], degree));
            }
        }
        has_gained = reached != before;
    }
    return has_gained;
}

/// The first words, as in "0.5 ab, 0.25 b".
std::string best_words(const std::string& yaml, std::size_t count) {
    const Automaton automaton = parse(yaml);
    std::string text;
    for (const auto& [word, degree] : best(automaton, count, ample())) {
        text += (text.empty() ? "" : ", ") + automaton.lattice()->print(degree) + " ";
        for (const Letter letter : word) text += automaton.alphabet()[index(letter)];
    }
    return text;
}

}  // namespace

class BestWords : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, BestWords,
                         testing::Values("boolean", "godel", "lukasiewicz", "product", "einstein",
                                         "tropical", "negative", "chain"),
                         palette_name);

TEST_P(BestWords, AreInOrderAndLeaveOutNoShortWord) {
    for_random_automata(60, 6, [](const Automaton& automaton) {
        constexpr std::size_t count = 25;
        if (gains_on_a_cycle(automaton)) {
            EXPECT_THROW(best(automaton, count, ample()), Unsupported);
            return false;
        }
        const std::vector<RankedWord> found = best(automaton, count, ample());
        // The answer must survive a contest with all short words.
        const std::size_t letters = automaton.letters().size();
        std::vector<Word> rivals = textbook::words(letters, letters == 2 ? 7 : 5);
        for (const RankedWord& answer : found) rivals.push_back(answer.word);
        std::vector<RankedWord> expected = ranked(automaton, rivals);
        expected.resize(std::min(expected.size(), count));
        EXPECT_EQ(found, expected);
        return found.size() > 1;
    });
}

TEST_P(BestWords, AreAllWordsWhereThoseAreFew) {
    // Layers keep the language finite, while many paths read each word.
    constexpr std::uint32_t layers = 5;
    for_random_automata(20, 6, [](const Automaton& cyclic) {
        const auto width = static_cast<std::uint32_t>(cyclic.states().size());
        Builder builder(cyclic.lattice(), cyclic.alphabet(), ample());
        while (builder.state_count() < std::size_t{layers + 1} * width) builder.add_state();
        for (const auto& [state, degree] : cyclic.initial()) builder.add_initial(state, degree);
        for (std::uint32_t at = 0; at < layers * width; ++at) {
            builder.add_final(State{at}, cyclic.final(State{at % width}));
            for (const auto [letter, target, degree] : cyclic.transitions(State{at % width})) {
                const State below{(at / width + 1) * width + index(target)};
                builder.add_transition(State{at}, letter, below, degree);
            }
        }
        const Automaton automaton = std::move(builder).build();
        const std::vector<RankedWord> expected =
            ranked(automaton, textbook::words(automaton.letters().size(), layers));
        EXPECT_EQ(best(automaton, 1000, ample()), expected);
        return expected.size() > 1;
    });
}

TEST(Best, TakesAShortEndingThatCostsAWordNothing) {
    // From q, the best ending is aa. But after b, which has 0.5 already, c is as good.
    EXPECT_EQ(best_words(R"({lattice: godel, alphabet: [a, b, c], initial: p, final: s, transitions:
        [[p, a, q], [p, b, q, 0.5], [q, a, r], [r, a, s], [q, c, s, 0.5]]})",
                         9),
              "1 aaa, 0.5 ac, 0.5 bc, 0.5 baa");
}

TEST(Best, LeavesALoopThatCostsNothing) {
    EXPECT_EQ(best_words(R"({lattice: tropical, initial: p, final: q, transitions:
        [[p, a, p, 0], [p, b, q, 2], [p, c, q, 1]]})",
                         3),
              "1 c, 1 ac, 1 aac");
}

TEST(Best, EndsWhereZeroDivisorsLeaveFewWords) {
    EXPECT_EQ(best_words(R"({lattice: lukasiewicz, initial: p, final: p, transitions:
        [[p, a, p, 0.6], [p, b, q, 0.5], [q, a, q], [q, b, p, 0.5]]})",
                         9),
              "1 , 0.6 a, 0.2 aa");
}

TEST(Best, MindsOnlyUsefulCyclesAboveOne) {
    const auto with = [](const char* transitions) {
        return fmt::format("{{lattice: tropical, initial: p, final: p, transitions: [{}]}}",
                           transitions);
    };
    EXPECT_EQ(best_words(with("[p, a, q, -1], [q, a, q, -1]"), 2), "0 ");
    EXPECT_EQ(best_words(with("[q, a, p, -1], [q, a, q, -1]"), 2), "0 ");
    EXPECT_THROW(best_words(with("[p, a, q, 1], [q, a, p, -2]"), 1), Unsupported);
}

TEST(Best, MultipliesFromLeftToRight) {
    // high ⊗ low is low, but low ⊗ high is none.
    EXPECT_EQ(best_words(R"({initial: p, final: p,
        lattice: {name: table, elements: [none, low, high, all],
                  order: [[none, low], [low, high], [high, all]],
                  multiply: {none: [none, none, none, none], low: [none, none, none, low],
                             high: [none, low, high, high], all: [none, low, high, all]}},
        transitions: [[p, a, q, low], [q, b, p, high], [p, b, r, high], [r, a, p, low]]})",
                         9),
              "all , low ba");
}

TEST(Best, StaysExactBeyondMachineIntegers) {
    EXPECT_EQ(best_words(R"({lattice: tropical, initial: p, final: q, transitions:
        [[p, a, q, 100000000000000000000001], [p, b, q, 100000000000000000000000],
         [q, c, q, 2/3]]})",
                         4),
              "100000000000000000000000 b, 300000000000000000000002/3 bc, "
              "100000000000000000000001 a, 300000000000000000000004/3 bcc");
}

TEST(Best, NeedsAChain) {
    EXPECT_THAT([] { best_words("{lattice: natural, initial: p, final: p}", 1); },
                fails_with<Unsupported>("needs a chain"));
}

TEST(Best, DoesNotOpenEveryLetterOfALargeAlphabetAgain) {
    Alphabet alphabet;
    while (alphabet.size() < 1000) alphabet.push_back(std::to_string(alphabet.size()));
    Builder builder(host().lattice("boolean"), alphabet, ample());
    const State hub = builder.add_state();
    builder.add_initial(hub);
    builder.add_final(hub);
    for (std::uint32_t at = 0; at < alphabet.size(); ++at) {
        builder.add_transition(hub, Letter{at}, hub);
    }
    Budget few({.states = 3000});
    const std::vector<RankedWord> found = best(std::move(builder).build(), 1003, few);
    EXPECT_EQ(found.back().word, (Word{Letter{0}, Letter{1}}));
}

TEST(Best, FindsLongWordsAmongExponentiallyManyTies) {
    constexpr std::uint32_t length = 2000;
    Budget few({.states = 4 * std::uint64_t{length}});
    const std::vector<RankedWord> found = best(nth_from_last(length), 3, few);
    Word expected(length, Letter{0});
    EXPECT_EQ(found.at(0).word, expected);
    expected[length - 2] = Letter{1};
    EXPECT_EQ(found.at(2).word, expected);
}

}  // namespace brzo::test
