#include <brzo/simulation.hpp>

#include "approximation/plain.hpp"

#include <brzo/quasi_order.hpp>

namespace brzo::test {
namespace {

using Relation = std::vector<std::vector<Degree>>;

Relation transposed(const Relation& relation) {
    Relation turned(relation[0].size());
    for (const auto& row : relation) {
        for (std::size_t b = 0; b < row.size(); ++b) turned[b].push_back(row[b]);
    }
    return turned;
}

/// What the conditions from `from` to `to` allow, given `before`, or else only the final degrees.
Relation allowed(const Automaton& from, const Automaton& to, const Relation* before) {
    const Lattice& lattice = *from.lattice();
    Relation next(from.states().size());
    for (const State a : from.states()) {
        for (const State b : to.states()) {
            Degree degree = lattice.residuum(from.final(a), to.final(b));
            for (const Transition move : before != nullptr ? from.transitions(a) : Transitions{}) {
                Degree answer = Degree::zero;
                for (const Transition reply : to.transitions(b, move.letter)) {
                    const Degree rest = (*before)[index(move.target)][index(reply.target)];
                    answer = lattice.join(answer, lattice.multiply(reply.degree, rest));
                }
                degree = lattice.meet(degree, lattice.residuum(move.degree, answer));
            }
            next[index(a)].push_back(degree);
        }
    }
    return next;
}

Relation plain_round(const Automaton& from, const Automaton& to, bool both_ways,
                     const Relation* before) {
    Relation next = allowed(from, to, before);
    if (!both_ways) return next;
    const Relation turned = before != nullptr ? transposed(*before) : Relation{};
    const Relation back = allowed(to, from, before != nullptr ? &turned : nullptr);
    for (std::size_t a = 0; a < next.size(); ++a) {
        for (std::size_t b = 0; b < back.size(); ++b) {
            next[a][b] = from.lattice()->meet(next[a][b], back[b][a]);
        }
    }
    return next;
}

Degree plain_norm(const Automaton& from, const Automaton& to, const Relation& relation) {
    const Lattice& lattice = *from.lattice();
    Degree norm = lattice.residuum(Degree::zero, Degree::zero);
    for (const auto& [a, own] : from.initial()) {
        Degree answer = Degree::zero;
        for (const auto& [b, other] : to.initial()) {
            answer = lattice.join(answer, lattice.multiply(other, relation[index(a)][index(b)]));
        }
        norm = lattice.meet(norm, lattice.residuum(own, answer));
    }
    return norm;
}

void expect_plain_rounds(const Automaton& from, const Automaton& to, bool both_ways) {
    const Lattice& lattice = *from.lattice();
    Relation relation = plain_round(from, to, both_ways, nullptr);
    std::uint64_t changes = 0;
    for (std::uint64_t rounds = 0; rounds < 4; ++rounds) {
        const FuzzySimulation found =
            greatest_simulation(from, to, {both_ways, Direction::forward, rounds}, ample());
        std::vector<Degree> degrees;
        for (const auto& row : relation) degrees.insert(degrees.end(), row.begin(), row.end());
        EXPECT_EQ(found.degrees, degrees);
        EXPECT_EQ(found.rounds, changes);
        const Degree norm = plain_norm(from, to, relation);
        EXPECT_EQ(found.norm, both_ways
                                  ? lattice.meet(norm, plain_norm(to, from, transposed(relation)))
                                  : norm);
        for (const Word& word : textbook::words(2, rounds)) {
            EXPECT_TRUE(lattice.at_most(lattice.multiply(found.norm, textbook::degree(from, word)),
                                        textbook::degree(to, word)));
        }
        const Relation before =
            std::exchange(relation, plain_round(from, to, both_ways, &relation));
        EXPECT_EQ(found.is_stable, before == relation);
        changes += before == relation ? 0U : 1U;
    }
}

}  // namespace

TEST(Simulation, FollowsItsDefinitionRoundByRound) {
    for (const char* name :
         {"boolean", "godel", "lukasiewicz", "product", "diamond", "relations"}) {
        for_random_pairs(name, 12, [](const Automaton& from, const Automaton& to) {
            expect_plain_rounds(from, to, false);
            expect_plain_rounds(from, to, true);
        });
    }
}

TEST(Simulation, BackwardIsThatOfTheReversedAutomata) {
    for_random_pairs("lukasiewicz", 12, [](const Automaton& from, const Automaton& to) {
        EXPECT_EQ(
            greatest_simulation(from, to, {.direction = Direction::backward}, ample()).degrees,
            greatest_simulation(reverse(from, ample()), reverse(to, ample()), {}, ample()).degrees);
    });
}

TEST(Simulation, OfOneAutomatonIsTheTransposeOfItsRightInvariantOrder) {
    for (const char* name : {"godel", "lukasiewicz", "relations"}) {
        for_random_pairs(name, 12, [](const Automaton&, const Automaton& automaton) {
            const FuzzySimulation found = greatest_simulation(automaton, automaton, {}, ample());
            const QuasiOrder order = QuasiOrder::greatest_right_invariant(automaton, ample());
            EXPECT_TRUE(found.is_stable);
            for (const State a : automaton.states()) {
                for (const State b : automaton.states()) EXPECT_EQ(found(a, b), order(b, a));
            }
        });
    }
}

}  // namespace brzo::test
