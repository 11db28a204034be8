#include "engine/linear/plain.hpp"
#include "engine/linear/recurrence.hpp"

#include <fmt/core.h>

#include <regex>

namespace brzo::test {
namespace {

/// The first words u vⁿ of a witness whose letters are a and b.
std::vector<Word> words_of_loop(const std::string& witness, std::size_t count) {
    std::smatch parts;
    EXPECT_TRUE(std::regex_search(witness, parts,
                                  std::regex(R"((?:after|of) ((?:[ab] )*)(\([ab ]+\)|[ab])\^n)")))
        << witness;
    const auto append = [](Word word, const std::string& text) {
        for (const char sign : text) {
            if (sign == 'a' || sign == 'b') word.push_back(sign == 'a' ? Letter{0} : Letter{1});
        }
        return word;
    };
    std::vector<Word> words{append({}, parts[1])};
    while (words.size() < count) words.push_back(append(words.back(), parts[2]));
    return words;
}

/// Holds a method to the futures of words. Tells whether it had a result.
bool has_a_state_for_each_future(const Automaton& automaton, bool is_weighted) {
    try {
        const Automaton result = run(is_weighted ? "minimal-weighted" : "minimal", automaton);
        EXPECT_EQ(plain::count_futures(automaton, is_weighted, 200), result.states().size());
        EXPECT_TRUE(is_weighted ? result.is_deterministic() : result.is_crisp_deterministic());
        EXPECT_EQ(result.lattice(), automaton.lattice());
        EXPECT_EQ(plain::difference(automaton, result, 5), std::nullopt);
        // Whichever route has won, the linear one gives the same.
        const Automaton linear = is_weighted ? factorize_linearly(automaton, ample())
                                             : explore_linearly(automaton, ample());
        EXPECT_EQ(linear.states().size(), result.states().size());
        EXPECT_EQ(plain::difference(linear, result, 4), std::nullopt);
        return true;
    } catch (const Infinite& proof) {
        EXPECT_EQ(proof.scope(), Infinite::Scope::every_method);
        EXPECT_EQ(proof.is_weighted, is_weighted);
        // A matrix of four rows has no period above 12.
        constexpr std::size_t turns = 17;
        std::set<plain::Future> futures;
        for (const Word& word : words_of_loop(proof.what(), turns)) {
            const plain::Future own = plain::future(automaton, word);
            futures.insert(is_weighted ? plain::direction(own, *automaton.lattice()) : own);
        }
        EXPECT_EQ(futures.size(), turns) << proof.what();
        return false;
    }
}

/// Cycles of those lengths side by side, each of which multiplies by `factor` on every letter.
Automaton cycles_side_by_side(const std::vector<int>& lengths, const std::string& factor) {
    std::vector<std::string> starts;
    std::string text = "transitions:\n";
    for (const int length : lengths) {
        starts.push_back(fmt::format("c{}x0", length));
        for (int at = 0; at < length; ++at) {
            text += fmt::format("- [c{0}x{1}, a, c{0}x{2}, {3}]\n", length, at, (at + 1) % length,
                                factor);
        }
    }
    return plain::rational(
        fmt::format("initial: [{0}]\nfinal: [{0}]\n{1}", join(starts, ", "), text));
}

}  // namespace

TEST(Futures, AreTheStatesOfTheMinimalResultsOrHaveATrueWitness) {
    for (const auto& [lattice, is_weighted] :
         {std::pair{"rational", true}, {"rational", false}, {"natural", false}}) {
        constexpr std::size_t count = 40;
        std::size_t results = 0;
        plain::for_automata(lattice, count, [&, own = is_weighted](const Automaton& one, Random&) {
            results += has_a_state_for_each_future(one, own) ? 1U : 0U;
        });
        EXPECT_GE(results, 4) << lattice;
        EXPECT_LE(results, count - 4) << lattice;
    }
}

TEST(Futures, AreFinitelyManyModuloAPrime) {
    plain::for_automata("modular", 20, [](const Automaton& automaton, Random&) {
        EXPECT_TRUE(has_a_state_for_each_future(automaton, true));
        EXPECT_TRUE(has_a_state_for_each_future(automaton, false));
    });
}

TEST(Futures, GetNoWitnessFromALongPeriod) {
    // 2,520 letters pass before the four cycles are at their starts again.
    const std::vector lengths{5, 7, 8, 9};
    refute_cdfa(cycles_side_by_side(lengths, "-1"), ample());
    refute_weighted(cycles_side_by_side(lengths, "0.3"), ample());
    EXPECT_THROW(refute_cdfa(cycles_side_by_side(lengths, "0.3"), ample()), Infinite);
}

TEST(Futures, GetNoWitnessFromVectorsThatOnlyLookEndless) {
    // The loop on r grows, but r and s cancel.
    const Automaton automaton = plain::rational(
        "initial: {p: 1, r: 1, s: -1}\nfinal: [p, r, s]\n"
        "transitions: [[p, a, p], [r, a, r, 2], [s, a, s, 2]]");
    for (const char* method : {"nerode", "factorization"}) {
        EXPECT_THAT([&] { run(method, automaton); },
                    testing::Throws<Infinite>(
                        testing::Property(&Infinite::scope, Infinite::Scope::this_method)));
    }
    refute_cdfa(automaton, ample());
    EXPECT_EQ(run("minimal", automaton).states().size(), 1);
    EXPECT_EQ(run("minimal-weighted", automaton).states().size(), 1);
}

TEST(Futures, OfAReducedAutomatonGiveAWitnessForEveryMethod) {
    const Automaton counting = parse(
        "lattice: natural\ninitial: p\nfinal: q\ntransitions: [[p, b, p], [p, b, q], [q, b, q]]");
    EXPECT_THAT([&] { explore_linearly(counting, ample()); },
                fails_with<Infinite>("all endings after b^n equal"));
}

TEST(Recurrences, TellARootOfUnityFromOtherRoots) {
    const linear::Prime prime;
    const auto has_none = [&](linear::Period period, const std::vector<int>& numbers) {
        std::vector<std::uint64_t> terms;
        terms.reserve(numbers.size());
        for (const int number : numbers) terms.push_back(prime.residue(number));
        return linear::has_no_period(period, terms, prime, ample());
    };
    using enum linear::Period;
    EXPECT_FALSE(has_none(of_values, {0, 1, 1, 0}));  // x² − x + 1 divides x⁶ − 1.
    EXPECT_FALSE(has_none(of_ratios, {0, 1, 3, 6}));  // x² − 3x + 3 divides x⁶ + 27.
    EXPECT_TRUE(has_none(of_values, {0, 1, 3, 6}));
    EXPECT_TRUE(has_none(of_ratios, {0, 1, 1, 2}));   // Fibonacci's.
    EXPECT_TRUE(has_none(of_ratios, {0, 1, 2, 3}));   // 1 is a double root.
    EXPECT_FALSE(has_none(of_values, {7, 1, 1, 1}));  // The start does not count.
}

}  // namespace brzo::test
