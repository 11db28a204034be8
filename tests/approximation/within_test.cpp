#include "approximation/plain.hpp"
#include "core/text.hpp"
#include "support/folders.hpp"

#include <brzo/operations.hpp>

#include <span>

namespace brzo::test {
namespace {

Result within(const std::string& error, const Automaton& automaton, unsigned threads = 1) {
    Budget budget({.threads = threads});
    return host().method("approximate:within=" + error)(automaton, budget);
}

/// Whether a table with those transitions can keep the error, whatever numbers its states get.
bool can_serve(const std::vector<std::size_t>& next, const textbook::Cdfa& wanted,
               const std::vector<Rational>& numbers, const Rational& width) {
    std::vector<std::pair<std::size_t, std::size_t>> pairs{{0, 0}};
    for (std::size_t at = 0; at < pairs.size(); ++at) {
        const auto [own, other] = pairs[at];
        for (const auto& [state, earlier] : std::span(pairs).first(at)) {
            if (state == own && abs(numbers[earlier] - numbers[other]) > width) return false;
        }
        for (std::size_t x = 0; x < 2; ++x) {
            const std::pair pair(next[2 * own + x], wanted.next[other][x]);
            if (std::ranges::count(pairs, pair) == 0) pairs.push_back(pair);
        }
    }
    return true;
}

/// The fewest states over two letters, by trying all tables of up to three, and else 4.
std::size_t fewest_states(const Automaton& automaton, const textbook::Cdfa& wanted,
                          const Rational& error) {
    std::vector<Rational> numbers;
    numbers.reserve(wanted.final.size());
    for (const Degree degree : wanted.final) numbers.push_back(number(automaton, degree));
    for (std::size_t size = 1; size <= 3; ++size) {
        std::vector<std::size_t> next(2 * size);
        for (auto digit = next.begin(); digit != next.end();) {
            if (can_serve(next, wanted, numbers, 2 * error)) return size;
            for (digit = next.begin(); digit != next.end() && ++*digit == size; ++digit) *digit = 0;
        }
    }
    return 4;
}

}  // namespace

TEST(Within, KeepsItsErrorOnEveryWordWhereDegreesAreFinite) {
    for (const char* name : {"boolean", "godel", "lukasiewicz", "chain"}) {
        for_random_pairs(name, 12, [](const Automaton&, const Automaton& automaton) {
            for (const char* error : {"0.125", "0.3", "1/2"}) {
                const Result result = within(error, automaton);
                ASSERT_TRUE(result.automaton.is_crisp_deterministic());
                EXPECT_LE(result.at_least.value(), result.automaton.states().size());
                const auto pairs = all_pairs(automaton, result.automaton);
                for (const PlainPair& pair : pairs.value_or(std::vector<PlainPair>{})) {
                    EXPECT_LE(abs(number(automaton, pair.left) - number(automaton, pair.right)),
                              parse_rational(error));
                }
            }
        });
    }
}

TEST(Within, KeepsItsErrorOnAStrictChain) {
    for (const char* name : {"product", "einstein"}) {
        for_random_pairs(name, 8, [](const Automaton&, const Automaton& automaton) {
            const Result result = within("0.1", automaton);
            for (const Word& word : textbook::words(2, 6)) {
                EXPECT_LE(abs(number_for(automaton, word) - number_for(result.automaton, word)),
                          Rational(1, 10));
            }
            EXPECT_EQ(
                result.guarantee.value().verify(automaton, result.automaton, ample()).equivalent,
                true);
        });
    }
}

TEST(Within, BoundsTheFewestStatesFromBelow) {
    std::size_t tight = 0;
    for (const char* name : {"godel", "lukasiewicz", "product"}) {
        for_random_pairs(name, 16, [&](const Automaton&, const Automaton& automaton) {
            const auto wanted = textbook::nerode(automaton, Direction::forward, 20);
            if (!wanted) return;
            const std::size_t fewest = fewest_states(automaton, *wanted, Rational(1, 5));
            const std::size_t bound = within("0.2", automaton).at_least.value();
            if (fewest < 4) {
                EXPECT_LE(bound, fewest);
            }
            tight += fewest > 1 && bound == fewest ? 1U : 0U;
        });
    }
    EXPECT_GE(tight, 10U);
}

TEST(Within, BoundsByTrueDegreesAndNotByTruncatedOnes) {
    const auto bound = [](const std::string& low) {
        const std::string text = "<0.25>((aa)*) | <" + low + ">(a(aa)*)";
        return within("0.1", from_expression(text, host().lattice("product"), ample())).at_least;
    };
    EXPECT_EQ(bound("0.05"), 1U);
    EXPECT_EQ(bound("0.04"), 2U);
}

TEST(Within, BeatsRoundingAndMergingInOrder) {
    const auto folder = source_folder() / "tests/data/cases/approximate";
    for (const std::string& line : split(read_file(folder / "expected.tsv"), '\n')) {
        const std::vector<std::string> row = split(line, '\t');
        // The benchmarks have the larger ones too.
        if (row.size() != 5 || !is_digits(row[1]) || std::stoul(row[1]) > 150) continue;
        const Result result = within("0.1", parse(read_file(folder / row[0])));
        EXPECT_LE(result.automaton.states().size(),
                  std::min(std::stoul(row[2]), std::stoul(row[3])))
            << line;
        EXPECT_GE(result.at_least, std::stoul(row[4])) << line;
    }
}

TEST(Within, GivesEachStateTheSimplestDegree) {
    const Automaton words = from_expression("<0.96>a | <0.72>b | <0.337>c | <0.04>d",
                                            host().lattice("product"), ample());
    const Automaton result = within("0.05", words).automaton;
    EXPECT_EQ(degree_of(result, "a"), "1");
    EXPECT_EQ(degree_of(result, "b"), "0.7");
    EXPECT_EQ(degree_of(result, "c"), "0.3");
    EXPECT_EQ(degree_of(result, "d"), "0");
}

TEST(Within, BoundsALargeAutomatonWhoseDegreesHaveNoGaps) {
    // The first part takes 2¹² states, and the degrees of the last fill all gaps.
    const Automaton automaton =
        from_expression("(a|b)*a(a|b){11} | c(<0.9>c)*", host().lattice("product"), ample());
    const Result result = within("0.1", automaton);
    EXPECT_GT(result.at_least, 2048U);
    EXPECT_LT(result.automaton.states().size(), 4096U + 32);
}

TEST(Within, KeepsItsResultWhereTheBoundNeedsLongerDegrees) {
    const Automaton automaton = from_expression("(<0.98>a)*", host().lattice("product"), ample());
    for (const char* error : {"0.01", "0.3"}) {
        const Result result = within(error, automaton);
        EXPECT_GT(result.at_least, 1U);
        EXPECT_LE(result.at_least, result.automaton.states().size());
        EXPECT_EQ(result.guarantee.value().verify(automaton, result.automaton, ample()).equivalent,
                  true);
    }
}

TEST(Within, IsTheSameForAnyNumberOfThreads) {
    const Automaton automaton = load_case("approximate/product-5");
    EXPECT_EQ(textbook::table_of(within("0.1", automaton, 1).automaton),
              textbook::table_of(within("0.1", automaton, 3).automaton));
}

}  // namespace brzo::test
