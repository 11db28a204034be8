#include "engine/decide/bounds.hpp"

#include "engine/decide/search.hpp"
#include "support/property.hpp"

namespace brzo::test {
namespace {

/// A shortest word on which `guess` is wrong, by the search with bounds alone.
std::optional<Word> refutation(const Automaton& automaton, const Automaton& guess) {
    const auto search =
        bounds_search(automaton, guess, {.tiny = {}, .wants_shortest_word = true}, ample());
    Search::Verdict verdict = Search::Verdict::open;
    while (verdict == Search::Verdict::open) verdict = search->advance();
    return verdict == Search::Verdict::fails ? std::optional(search->word()) : std::nullopt;
}

/// The guess that all words have degree 0.5, with the bounds that the initial vector gives it.
struct FirstGuess {
    explicit FirstGuess(const std::string& text)
        : automaton(parse("lattice: godel\n" + text)),
          pool(automaton, ample()),
          after_a(automaton, ample()) {
        bounds.join.add(automaton.initial(), after_a.arithmetic());
        bounds.antichain.add(pool.insert(automaton.initial()).first, pool);
        after_a.hold(step(automaton, automaton.initial(), Letter{0}, after_a.arithmetic()));
    }

    Automaton guess =
        parse("lattice: godel\ninitial: h\nfinal: {h: 0.5}\ntransitions: [[h, a, h]]");
    Automaton automaton;
    VectorPool pool;
    Spread after_a;
    Bounds bounds;
};

}  // namespace

TEST(Bounds, OnlyTheJoinRejectsAGuessThatIsTooLow) {
    FirstGuess first(
        "initial: p\nfinal: {p: 0.5, r: 1}\ntransitions: [[p, a, p], [p, a, q], [q, a, r]]");
    EXPECT_TRUE(first.bounds.antichain.has_one_below(first.after_a, first.pool));
    EXPECT_FALSE(first.bounds.join.is_above(first.after_a));
    EXPECT_EQ(refutation(first.automaton, first.guess), Word(2, Letter{0}));
    EXPECT_EQ(degree_of(learn(first.automaton, Direction::forward, ample()), "aa"), "1");
}

TEST(Bounds, OnlyTheAntichainRejectsAGuessThatIsTooHigh) {
    FirstGuess first("initial: [p, q]\nfinal: {q: 0.5}\ntransitions: [[p, a, q], [q, a, q, 0.3]]");
    EXPECT_TRUE(first.bounds.join.is_above(first.after_a));
    EXPECT_FALSE(first.bounds.antichain.has_one_below(first.after_a, first.pool));
    EXPECT_EQ(refutation(first.automaton, first.guess), Word(2, Letter{0}));
    EXPECT_EQ(degree_of(learn(first.automaton, Direction::forward, ample()), "aa"), "0.3");
}

class Bounding : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Bounding,
                         testing::Values("boolean", "godel", "lukasiewicz", "chain", "diamond",
                                         "relations"),
                         palette_name);

TEST_P(Bounding, ProvesARightGuessAndRefutesAWrongOneByAShortestWord) {
    Random random(0);
    for_random_automata(40, 5, [&](const Automaton& automaton) {
        EXPECT_EQ(refutation(automaton, run("brzozowski", automaton)), std::nullopt);
        const Automaton other = mutated(automaton, random);
        const std::optional<Word> found = refutation(automaton, run("brzozowski", other));
        const auto differs = [&](const Word& word) {
            return textbook::degree(automaton, word) != textbook::degree(other, word);
        };
        const std::vector<Word> words = textbook::words(automaton.letters().size(), 4);
        const auto shortest = std::ranges::find_if(words, differs);
        if (shortest == words.end()) return false;
        EXPECT_EQ(found.value_or(Word{}).size(), shortest->size());
        EXPECT_TRUE(found && differs(*found));
        return true;
    });
}

TEST(Equivalence, ProvesAndRefutesACdfaWithoutListingTheVectors) {
    const Automaton automaton = needless_detail(30);
    const std::string right =
        "lattice: godel\ninitial: p\nfinal: {p: 0.5, q: 0.5, r: 1}\ntransitions:\n"
        "- [p, b, r]\n- [q, a, q]\n- [q, b, q]\n- [r, a, r]\n- [r, b, r]\n";
    Budget budget({.states = 20'000});
    EXPECT_EQ(decide_equivalence(parse(right + "- [p, a, q]"), automaton, budget).equivalent, true);

    // Wrong on the words of 40 letters that start with a, and on no shorter one.
    std::string wrong = right + "- [p, a, s1]\n";
    std::string finals = "{p: 0.5";
    for (int at = 1; at < 40; ++at) {
        finals += ", s" + std::to_string(at) + ": 0.5";
        for (const char* letter : {", a, s", ", b, s"}) {
            wrong += "- [s" + std::to_string(at) + letter + std::to_string(at + 1) + "]\n";
        }
    }
    wrong.replace(wrong.find("{p: 0.5"), 7, finals);
    EXPECT_EQ(decide_equivalence(automaton, parse(wrong), budget).word.size(), 40);
}

}  // namespace brzo::test
