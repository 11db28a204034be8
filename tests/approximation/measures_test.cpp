#include "approximation/plain.hpp"

#include <brzo/operations.hpp>

namespace brzo::test {
namespace {

Automaton over_product(const std::string& expression) {
    return from_expression(expression, host().lattice("product"), ample());
}

Degree biresiduum(const Lattice& lattice, Degree x, Degree y) {
    return lattice.meet(lattice.residuum(x, y), lattice.residuum(y, x));
}

void expect_true_example(const Example& example, const Automaton& left, const Automaton& right) {
    EXPECT_EQ(example.left_degree, textbook::degree(left, word_of(example.word, left)));
    EXPECT_EQ(example.right_degree, textbook::degree(right, word_of(example.word, left)));
}

void expect_plain_distance(const Automaton& left, const Automaton& right) {
    const auto pairs = all_pairs(left, right);
    if (!pairs) return;
    const auto gap = [&](const PlainPair& pair) -> Rational {
        return abs(number(left, pair.left) - number(left, pair.right));
    };
    const PlainPair worst = *std::ranges::max_element(*pairs, {}, gap);
    const Distance found = distance(left, right, Rational(1, 2), ample());
    EXPECT_EQ(found.low, gap(worst));
    EXPECT_EQ(found.high, gap(worst));
    EXPECT_EQ(found.example.word.size(), worst.length);
    expect_true_example(found.example, left, right);
}

void expect_plain_similarity(const Automaton& left, const Automaton& right) {
    const auto pairs = all_pairs(left, right);
    if (!pairs) return;
    const Lattice& lattice = *left.lattice();
    Degree first = lattice.residuum(Degree::zero, Degree::zero);
    Degree second = first;
    for (const PlainPair& pair : *pairs) {
        first = lattice.meet(first, lattice.residuum(pair.left, pair.right));
        second = lattice.meet(second, lattice.residuum(pair.right, pair.left));
    }
    const Similarity found = similarity(left, right, ample());
    EXPECT_FALSE(found.limit);
    EXPECT_EQ(found.left_in_right, first);
    EXPECT_EQ(found.right_in_left, second);
    EXPECT_EQ(found.equal, lattice.meet(first, second));
    const auto attaining = std::ranges::find_if(*pairs, [&](const PlainPair& pair) {
        return biresiduum(lattice, pair.left, pair.right) == found.equal;
    });
    ASSERT_EQ(found.example.has_value(), attaining != pairs->end());
    if (!found.example) return;
    EXPECT_EQ(found.example->word.size(), attaining->length);
    expect_true_example(*found.example, left, right);
}

}  // namespace

TEST(Distance, IsThatOfAllPairsOfStatesWhereDegreesAreFinite) {
    for (const char* name : {"boolean", "godel", "lukasiewicz", "chain"}) {
        for_random_pairs(name, 30, expect_plain_distance);
    }
}

TEST(Distance, BoundsEveryWordOnAStrictChain) {
    const Rational precision(1, 50);
    for (const char* name : {"product", "einstein"}) {
        for_random_pairs(name, 12, [&](const Automaton& left, const Automaton& right) {
            const Distance found = distance(left, right, precision, ample());
            EXPECT_LE(found.high - found.low, precision);
            const Word word = word_of(found.example.word, left);
            EXPECT_EQ(found.low, abs(number_for(left, word) - number_for(right, word)));
            for (const Word& other : textbook::words(2, 5)) {
                const Rational gap = abs(number_for(left, other) - number_for(right, other));
                EXPECT_LE(gap, found.high);
                EXPECT_TRUE(gap < found.high || found.low < gap || other.size() >= word.size());
            }
        });
    }
}

TEST(Distance, IsExactWhereTheWorstWordIsAboveTheFloor) {
    // 0.9ⁿ − 0.8ⁿ is greatest at n = 6.
    const Distance found =
        distance(over_product("(<0.9>a)*"), over_product("(<0.8>a)*"), Rational(1, 1000), ample());
    EXPECT_EQ(found.low, parse_rational("0.269297"));
    EXPECT_EQ(found.high, found.low);
    EXPECT_EQ(found.example.word.size(), 6U);
}

TEST(Distance, IsExactBetweenEquivalentAutomataAndBetweenFiniteLanguages) {
    const Rational coarse(1, 10);
    EXPECT_EQ(
        distance(over_product("(<0.9>a)*"), over_product("(<0.81>(aa))*(<0.9>a)?"), coarse, ample())
            .high,
        0);
    const Distance faint =
        distance(over_product("<0.002>a"), over_product("<0.005>a"), coarse, ample());
    EXPECT_EQ(faint.low, parse_rational("0.003"));
    EXPECT_EQ(faint.high, faint.low);
}

TEST(Distance, GivesAShortestWordAmongThoseThatTie) {
    // Truncating makes b look like a, which comes first and differs less.
    for (const auto& [left, right] : std::vector<std::pair<std::string, std::string>>{
             {"<0.6>a | <0.6>b | <0.5>(cc)", "<0.2>a | <0.1>b"},
             {"<0.5>a | <0.5>b | <0.5>(cc) | (<0.1>d)+", "<0.0001>a"}}) {
        const Distance found =
            distance(over_product(left), over_product(right), Rational(1, 100), ample());
        EXPECT_EQ(found.high, Rational(1, 2));
        EXPECT_THAT(found.example.word, testing::ElementsAre("b"));
    }
}

TEST(Distance, OnlyBoundsALimitThatNoWordAttains) {
    const Distance found =
        distance(over_product("a*"), over_product("(<0.5>a)*"), Rational(1, 1000), ample());
    EXPECT_EQ(found.high, 1);
    EXPECT_LT(found.low, 1);
    EXPECT_GE(found.low, Rational(999, 1000));
}

TEST(Distance, NeedsNumbersInTheirUsualOrder) {
    const Automaton shuffled = parse(
        "lattice: {name: table, elements: [0, 0.7, 0.2, 1], order: [[0, 0.7], [0.7, 0.2], [0.2, "
        "1]]}"
        "\ninitial: {p: 0.7}\nfinal: {p: 0.2}");
    EXPECT_THAT([&] { distance(shuffled, shuffled, 1, ample()); },
                fails_with<Unsupported>("puts 0.7 below 0.2"));
}

TEST(Closeness, GivesAWordThatIsTooFarOff) {
    const Automaton slow = over_product("(<0.9>a)*");
    const Automaton fast = over_product("(<0.8>a)*");
    EXPECT_EQ(decide_closeness(slow, fast, parse_rational("0.269297"), ample()).equivalent, true);
    const Equivalence refuted = decide_closeness(slow, fast, parse_rational("0.269"), ample());
    EXPECT_EQ(refuted.equivalent, false);
    EXPECT_EQ(refuted.word.size(), 6U);
}

TEST(Similarity, IsThatOfAllPairsOfStatesWhereThoseAreFinite) {
    for (const char* name :
         {"boolean", "godel", "lukasiewicz", "chain", "diamond", "relations", "subsets"}) {
        for_random_pairs(name, 24, expect_plain_similarity);
    }
}

TEST(Similarity, IsNeverAboveThatOfAWordOverProduct) {
    std::size_t exact = 0;
    for_random_pairs("product", 24, [&](const Automaton& left, const Automaton& right) {
        Budget budget({.states = 2000});
        const Similarity found = similarity(left, right, budget);
        const Lattice& lattice = *left.lattice();
        if (found.example) {
            expect_true_example(*found.example, left, right);
            EXPECT_EQ(found.equal,
                      biresiduum(lattice, found.example->left_degree, found.example->right_degree));
        }
        if (found.limit) return;
        ++exact;
        for (const Word& word : textbook::words(2, 5)) {
            const Degree x = textbook::degree(left, word);
            const Degree y = textbook::degree(right, word);
            EXPECT_TRUE(lattice.at_most(found.left_in_right, lattice.residuum(x, y)));
            EXPECT_TRUE(lattice.at_most(found.right_in_left, lattice.residuum(y, x)));
        }
    });
    EXPECT_GE(exact, 22U);
}

TEST(Similarity, ProvesABoundByInclusionWhereDegreesAreEndless) {
    const Automaton left = over_product("(<0.5>a)*");
    const Similarity found = similarity(left, over_product("<0.3>((<0.5>a)*)"), ample());
    EXPECT_FALSE(found.limit);
    EXPECT_EQ(left.lattice()->print(found.left_in_right), "0.3");
    EXPECT_EQ(found.right_in_left, Degree::one);
}

TEST(Similarity, ProvesALimitOfZero) {
    const Similarity found =
        similarity(over_product("c(<0.9>(ab))*d"), over_product("c(<0.8>(ab))*d"), ample());
    EXPECT_FALSE(found.limit);
    EXPECT_EQ(found.left_in_right, Degree::zero);
    EXPECT_EQ(found.right_in_left, Degree::one);
    EXPECT_FALSE(found.example);
    EXPECT_THAT(found.witness, testing::HasSubstr("(a b)^n"));
}

TEST(Similarity, PrefersAWordThatAttainsZero) {
    const Similarity found =
        similarity(over_product("(<0.9>(a|c))* | b{300}"), over_product("(<0.8>(a|c))*"), ample());
    ASSERT_TRUE(found.example);
    EXPECT_EQ(found.example->word, std::vector<std::string>(300, "b"));
}

}  // namespace brzo::test
