#include "engine/decide/search.hpp"
#include "engine/decide/simulates.hpp"
#include "support/property.hpp"

#include <brzo/infinity.hpp>

#include <fmt/core.h>

#include <set>

namespace brzo::test {
namespace {

/// The length of a shortest word with a degree in `left` that is not at most that in `right`.
std::optional<std::size_t> first_excess(const textbook::Cdfa& left, const textbook::Cdfa& right,
                                        const Lattice& lattice) {
    using Pair = std::pair<std::size_t, std::size_t>;
    std::set<Pair> seen{{0, 0}};
    std::vector<Pair> level{{0, 0}};
    for (std::size_t length = 0; !level.empty(); ++length) {
        for (const auto& [p, q] : std::exchange(level, {})) {
            if (!lattice.at_most(left.final[p], right.final[q])) return length;
            for (std::size_t letter = 0; letter < left.next[p].size(); ++letter) {
                const Pair next{left.next[p][letter], right.next[q][letter]};
                if (seen.insert(next).second) level.push_back(next);
            }
        }
    }
    return std::nullopt;
}

}  // namespace

class Including : public OverLattices {
protected:
    static bool is_refused(const Automaton& automaton) {
        if (automaton.lattice()->has_order()) return false;
        EXPECT_THAT([&] { decide_inclusion(automaton, automaton, ample()); },
                    fails_with<Unsupported>("at_most"));
        return true;
    }
};
INSTANTIATE_TEST_SUITE_P(, Including, all_palettes(), palette_name);

TEST_P(Including, AgreesWithTheTextbookOnTheAnswerAndTheLengthOfTheWord) {
    Random random(0);
    for_random_automata(60, 4, [&](const Automaton& automaton) {
        if (is_refused(automaton)) return true;
        const Automaton left = mutated(automaton, random);
        const Automaton right = mutated(automaton, random);
        const Lattice& lattice = *left.lattice();
        Budget budget({.states = 20'000, .degree_size = 64});
        const auto left_table = textbook::nerode(left, Direction::forward, 100);
        const auto right_table = textbook::nerode(right, Direction::forward, 100);
        std::optional<std::size_t> length;
        if (left_table && right_table) {
            length = first_excess(*left_table, *right_table, lattice);
        } else {
            for (const Word& word : textbook::words(left.letters().size(), 3)) {
                if (length ||
                    lattice.at_most(textbook::degree(left, word), textbook::degree(right, word))) {
                    continue;
                }
                length = word.size();
            }
            if (!length) return false;
        }
        const Inclusion outcome = decide_inclusion(left, right, budget);
        EXPECT_EQ(outcome.included, !length);
        EXPECT_EQ(outcome.word.size(), length.value_or(0));
        EXPECT_FALSE(length && simulates(right, left, ample()));
        return true;
    });
}

TEST_P(Including, AlwaysSeesThatAFurtherTransitionTakesNothingAway) {
    Random random(0);
    for_random_automata(30, 6, [&](const Automaton& automaton) {
        if (is_refused(automaton)) return true;
        Budget budget({.states = 200});
        EXPECT_EQ(decide_inclusion(automaton, mutated(automaton, random), budget).included, true);
        return true;
    });
}

TEST(Inclusion, CountsEachAnswerOnceWhereJoinAdds) {
    const auto counting = [](const std::string& initial) {
        return parse("lattice: natural\nfinal: [p, q, r]\ninitial: " + initial +
                     "\ntransitions: [[p, a, p, 2], [q, a, q, 2], [r, a, r, 3]]");
    };
    EXPECT_FALSE(simulates(counting("[r]"), counting("[p, q]"), ample()));
    EXPECT_EQ(decide_inclusion(counting("[p, q]"), counting("[r]"), ample()).included, false);
    // The first answer to p is the only one to q, so p must change its own.
    EXPECT_TRUE(simulates(counting("{p: 2, r: 1}"), counting("{p: 1, q: 2}"), ample()));
}

TEST(Inclusion, IsDecidedAgainstACdfaAlthoughTheDegreesAreEndless) {
    const Automaton halving = load_case("geometric");
    const Automaton cut = run("approximate:epsilon=0.01", halving);
    EXPECT_EQ(decide_inclusion(cut, halving, ample()).included, true);
    EXPECT_EQ(decide_inclusion(halving, cut, ample()).word.size(), 7);
    const Automaton ones = load_case("both-diverge");
    EXPECT_EQ(decide_inclusion(run("minimal", ones), ones, ample()).included, true);
    EXPECT_EQ(decide_inclusion(ones, run("minimal", ones), ample()).included, true);
}

TEST(Inclusion, SeesWhatTruncatingTakesAway) {
    const Automaton halving = load_case("geometric");
    const Automaton cut = truncate(halving, halving.lattice()->parse("0.2"), ample());
    EXPECT_EQ(decide_inclusion(halving, cut, ample()).word.size(), 3);
    EXPECT_EQ(decide_inclusion(cut, halving, ample()).included, true);
}

TEST(Inclusion, IsDecidedWhereOneSidePaysLaterThanTheOther) {
    const Automaton early =
        parse("lattice: product\ninitial: p\nfinal: p\ntransitions: [[p, a, q, 0.5], [q, b, p]]");
    const Automaton late = parse(
        "lattice: product\ninitial: p\nfinal: p\ntransitions: "
        "[[p, a, q], [q, b, p, 0.5], [p, a, r], [r, b, p, 0.25]]");
    Budget budget({.states = 100});
    EXPECT_EQ(decide_inclusion(early, late, budget).included, true);
}

TEST(Inclusion, IsUndecidedWhereTheBestPathMayFallAnyWayBehind) {
    const Automaton mean = parse(
        "{lattice: tropical, initial: p, final: p, transitions: [[p, a, p, 1], [p, b, p, 1]]}");
    const Automaton rarer = parse(
        "{lattice: tropical, initial: [p, q], final: [p, q], "
        "transitions: [[p, a, p, 2], [p, b, p], [q, a, q], [q, b, q, 2]]}");
    Budget budget({.states = 100});
    const Inclusion outcome = decide_inclusion(mean, rarer, budget);
    EXPECT_EQ(outcome.included, std::nullopt);
    EXPECT_GT(outcome.holds_below, 10);
}

TEST(Inclusion, HoldsWithinAWindowOnlyIfItHoldsOfEveryWord) {
    std::size_t proved = 0;
    for (std::uint32_t seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Palette& colours = palette(std::array{"tropical", "product", "negative"}[seed % 3]);
        const Automaton right = random_automaton(colours, 3, {"a", "b"}, 1.5, random);
        const Automaton left = mutated(right, random);
        const Degree window = colours.lattice->parse(seed % 3 == 1 ? "0.25" : "3");
        const auto search = window_search(left, right, window, {}, ample());
        Search::Verdict verdict = Search::Verdict::open;
        for (int turn = 0; turn < 20 && verdict == Search::Verdict::open; ++turn) {
            verdict = search->advance();
        }
        const auto keeps_it = [&](const Word& word) {
            return colours.lattice->at_most(textbook::degree(left, word),
                                            textbook::degree(right, word));
        };
        EXPECT_FALSE(verdict == Search::Verdict::fails && keeps_it(search->word()));
        if (verdict != Search::Verdict::holds) continue;
        EXPECT_TRUE(std::ranges::all_of(textbook::words(2, 5), keeps_it));
        ++proved;
    }
    EXPECT_GE(proved, 20);
}

TEST(Inclusion, IsDecidedWherePathsHaveManyDegreesButVectorsAreFew) {
    // Each state is met first with a poor degree, and then with many better ones.
    constexpr unsigned size = 40;
    std::string text = "lattice: lukasiewicz\ninitial: s0\nfinal: {s0: 1}\ntransitions:\n";
    Random random(0);
    for (unsigned from = 0; from < size; ++from) {
        for (unsigned to = 0; to < size; ++to) {
            const std::uint64_t loss = from == to ? 0 : 1 + random.below(2000);
            text += fmt::format("- [s{}, a, s{}, {}/65535]\n", from, to, 65535 - loss);
        }
    }
    const Automaton left = parse(text + "- [s0, b, s0, 0.5]\n");
    Budget budget({.states = 200});
    EXPECT_EQ(decide_inclusion(left, run("minimal", left), budget).included, true);
}

}  // namespace brzo::test
