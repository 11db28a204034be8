#include <brzo/operations.hpp>

#include "core/warning.hpp"
#include "operations/series.hpp"

#include <set>

namespace brzo::test {
namespace {

/// The distinct rows of the greatest right invariant fuzzy quasi-order, by the paper's iteration.
std::size_t rows_of_greatest_order(const Automaton& automaton) {
    using Matrix = std::vector<std::vector<Degree>>;
    const Lattice& lattice = *automaton.lattice();
    Matrix order;
    for (const State a : automaton.states()) {
        order.emplace_back();
        for (const State b : automaton.states()) {
            order.back().push_back(lattice.residuum(automaton.final(b), automaton.final(a)));
        }
    }
    const auto reach = [&](State a, Letter letter, State c) {
        Degree sum = Degree::zero;
        for (const Transition move : automaton.transitions(a, letter)) {
            sum = lattice.join(sum,
                               lattice.multiply(move.degree, order[index(move.target)][index(c)]));
        }
        return sum;
    };
    for (Matrix before; before != order;) {
        before = order;
        for (const State a : automaton.states()) {
            for (const State b : automaton.states()) {
                Degree& degree = order[index(a)][index(b)];
                for (const auto [letter, c, step] : automaton.transitions(b)) {
                    degree = lattice.meet(degree, lattice.residuum(step, reach(a, letter, c)));
                }
            }
        }
    }
    return std::set(order.begin(), order.end()).size();
}

}  // namespace

class Reducing : public OverLattices {};
class ReducingByOrders : public OverLattices {};

INSTANTIATE_TEST_SUITE_P(, Reducing, all_palettes(), palette_name);
INSTANTIATE_TEST_SUITE_P(, ReducingByOrders,
                         testing::Values("boolean", "godel", "lukasiewicz", "chain", "diamond",
                                         "relations", "subsets"),
                         palette_name);

TEST_P(ReducingByOrders, LeavesNoEqualRowsOnEitherSide) {
    Random random(4);
    for_random_automata(300, 5, [&](const Automaton& half) {
        // Few states of a random automaton merge, but many do with those of a near copy.
        const Automaton f = unite(half, mutated(half, random), ample());
        const Automaton useful = trim(f, ample());
        const Automaton reduced = reduce(f, ample());
        const std::size_t size = reduced.states().size();
        EXPECT_LE(size, rows_of_greatest_order(useful));
        EXPECT_EQ(size, rows_of_greatest_order(reduced));
        if (f.lattice()->laws().commutative) {
            EXPECT_EQ(size, rows_of_greatest_order(reverse(reduced, ample())));
        }
        return size < useful.states().size();
    });
}

TEST_P(Reducing, KeepsTheLanguageAndLeavesNothingToReduce) {
    for_random_automata(60, 7, [](const Automaton& f) {
        const Automaton reduced = reduce(f, ample());
        const std::size_t size = reduced.states().size();
        EXPECT_EQ(Series(reduced), Series(f));
        EXPECT_EQ(reduce(reduced, ample()).states().size(), size);
        EXPECT_LE(size, trim(f, ample()).states().size());
        EXPECT_LE(reduced.transition_count(), f.transition_count());
        Budget brief({.states = 200});
        EXPECT_NE(decide_equivalence(f, reduced, brief).equivalent, false);
        return size > 0;
    });
}

TEST_P(Reducing, MergesTwoCopiesIntoOne) {
    for_random_automata(20, 5, [](const Automaton& f) {
        const Automaton twice = unite(f, f, ample());
        const Automaton reduced = reduce(twice, ample());
        EXPECT_EQ(Series(reduced), Series(twice));
        EXPECT_LE(reduced.states().size(), f.states().size());
        return true;
    });
}

TEST(Reduction, FallsBackOnSimulationAndSaysSo) {
    // Every two states of these words are to be compared, since ⊗ has zero divisors.
    const Automaton twins =
        from_expression("a x{8000} | b x{8000}", host().lattice("lukasiewicz"), ample());
    std::string warning;
    watch_warnings([&](const std::string& text) { warning = text; });
    const Automaton reduced = reduce(twins, ample());
    watch_warnings({});
    EXPECT_EQ(reduced.states().size(), 8002);
    EXPECT_THAT(warning, testing::HasSubstr("merges only states that simulate each other"));
}

TEST(Reduction, MergesFromTheLeftToo) {
    // p and q have one past and different futures.
    const Automaton fork = parse(
        "{lattice: natural, initial: s, final: t, transitions: [[s, a, p], [s, a, q], [p, b, t], "
        "[q, c, t]]}");
    EXPECT_EQ(reduce(fork, ample()).states().size(), 3);
}

TEST(Reduction, MergesStatesThatOnlySimulateEachOther) {
    // p and q are not bisimilar, since p also enters the weaker x. No two states have one past.
    const Automaton automaton = parse(
        "{lattice: tropical, initial: s, final: t, transitions: [[s, a, p, 1], [s, b, q], "
        "[s, c, x], [p, a, x], [p, a, y], [q, a, y], [x, a, t], [y, a, t], [y, b, t]]}");
    EXPECT_EQ(reduce(automaton, ample()).states().size(), 5);
}

TEST(Reduction, MergesStatesThatOnlyAFuzzyOrderRelates) {
    // x half simulates y, so it makes no difference that p also enters y with degree 0.5.
    const Automaton automaton = parse(
        "{lattice: godel, initial: s, final: {x: 0.5, y: 1}, transitions: [[s, a, p], [s, b, q], "
        "[s, c, x], [s, d, y], [p, a, x], [p, a, y, 0.5], [q, a, x]]}");
    const Automaton reduced = reduce(automaton, ample());
    EXPECT_EQ(reduced.states().size(), 4);
    EXPECT_EQ(reduced.transition_count(), 5);
    EXPECT_EQ(Series(reduced), Series(automaton));
}

TEST(Reduction, SoonGivesUpAnOrderThatFallsByMinuteSteps) {
    const Automaton automaton = parse(
        "{lattice: lukasiewicz, initial: [p, q], final: [p, q], "
        "transitions: [[p, a, p], [q, a, q, 0.999999999], [q, b, q]]}");
    EXPECT_TRUE(ample().try_within(400'000'000, [&](Budget& part) {
        EXPECT_EQ(Series(reduce(automaton, part)), Series(automaton));
    }));
}

}  // namespace brzo::test
