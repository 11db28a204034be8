#include "automaton/transform.hpp"
#include "engine/reduce/partition.hpp"
#include "engine/reduce/reductions.hpp"
#include "support/property.hpp"

#include <set>

namespace brzo::test {
namespace {

std::size_t class_count(const Partition& partition, const Automaton& cdfa) {
    std::set<std::uint32_t> classes(partition.class_of.begin(), partition.class_of.end());
    if (cdfa.sink()) classes.insert(Partition::dead);
    return classes.size();
}

/// `automaton` with a twin for each state. Transitions on the first letter cross over.
Automaton with_twins(const Automaton& automaton) {
    const auto size = static_cast<std::uint32_t>(automaton.states().size());
    Builder builder = Builder::like(automaton, ample());
    while (builder.state_count() < std::size_t{2} * size) builder.add_state();
    for (const auto& [state, degree] : automaton.initial()) builder.add_initial(state, degree);
    for (std::uint32_t state = 0; state < 2 * size; ++state) {
        builder.add_final(State{state}, automaton.final(State{state % size}));
        for (const auto [letter, target, degree] : automaton.transitions(State{state % size})) {
            const bool is_twin = (state >= size) != (letter == Letter{0});
            builder.add_transition(State{state}, letter,
                                   State{index(target) + (is_twin ? size : 0)}, degree);
        }
    }
    return std::move(builder).build();
}

}  // namespace

class Minimization : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Minimization, all_palettes(), palette_name);

TEST_P(Minimization, AgreesWithMooresByBothAlgorithms) {
    for_random_automata(40, 8, [](const Automaton& automaton) {
        const auto plain = textbook::nerode(automaton, Direction::forward, 200);
        if (!plain) return false;
        const textbook::Cdfa expected = textbook::minimize(*plain);
        const Automaton cdfa = explore(automaton, Direction::forward, ample());
        EXPECT_EQ(textbook::table_of(minimize(cdfa, ample())), expected);
        EXPECT_EQ(textbook::table_of(minimize(trim(cdfa, ample()), ample())), expected);
        EXPECT_EQ(class_count(partition_by_hopcroft(cdfa, {}, ample()), cdfa),
                  expected.final.size());
        EXPECT_EQ(textbook::table_of(merge_children(cdfa, ample())),
                  textbook::merge_children(*plain));
        return true;
    });
}

TEST_P(Minimization, IsUnchangedByBisimulationAndSimulation) {
    for_random_automata(40, 6, [](const Automaton& single) {
        const Automaton automaton = with_twins(single);
        const auto plain = textbook::nerode(automaton, Direction::forward, 150);
        bool was_reduced = false;
        for (const Reduction& reduction : reductions) {
            const auto reduced = reduction.apply(automaton, ample());
            if (!reduced) continue;
            was_reduced = true;
            for (const Word& word : textbook::words(automaton.letters().size(), 3)) {
                EXPECT_EQ(textbook::degree(*reduced, word), textbook::degree(automaton, word));
            }
            if (!plain) continue;
            const auto fewer = textbook::nerode(*reduced, Direction::forward, plain->final.size());
            EXPECT_EQ(textbook::minimize(fewer.value()), textbook::minimize(*plain));
        }
        return was_reduced;
    });
}

TEST(ExploreReduced, EndsWhereOneStateSimulatesAnExponentialPart) {
    std::string text = "initial: [q0, all]\nfinal: [q40, all]\ntransitions:\n- [q0, a, q1]\n";
    for (int at = 0; at < 40; ++at) {
        const std::string move = ", q" + std::to_string(at == 0 ? 0 : at + 1) + "]\n";
        for (const char* letter : {", a", ", b"}) {
            text += "- [q" + std::to_string(at) + letter + move;
        }
    }
    const Automaton automaton = parse(text + "- [all, a, all]\n- [all, b, all]\n");
    Budget budget({.states = 200'000});
    EXPECT_THAT([&] { explore(automaton, Direction::forward, budget); }, stops_at(Limit::states));
    EXPECT_EQ(explore_reduced(automaton, Direction::forward, budget).states().size(), 1);
}

TEST(Minimize, TellsStatesApartThatOnlyLongWordsDo) {
    constexpr std::uint32_t period = 20'000;
    Builder builder(host().lattice("boolean"), {"a"}, ample());
    while (builder.state_count() < std::size_t{3} * period) builder.add_state();
    builder.add_initial(State{0});
    for (std::uint32_t state = 0; state < 3 * period; ++state) {
        builder.add_transition(State{state}, Letter{0}, State{(state + 1) % (3 * period)});
        if (state % period == 7) builder.add_final(State{state});
    }
    EXPECT_EQ(minimize(std::move(builder).build(), ample()).states().size(), period);
}

TEST_P(Minimization, FinishesWhatHashingLeavesOfLongChains) {
    // Two letters lead into chains that end alike, so that only long words tell.
    for_random_automata(5, 6, [](const Automaton& automaton) {
        constexpr int length = 40;
        if (automaton.initial().empty()) return false;
        Builder builder = builder_from(automaton, ample());
        const Letter along = builder.letter("y");
        for (const Letter entering : {along, builder.letter("z")}) {
            State last = builder.add_state();
            builder.add_transition(automaton.initial().front().state, entering, last);
            for (int at = 0; at < length; ++at) {
                const State source = std::exchange(last, builder.add_state());
                builder.add_transition(source, along, last);
            }
            builder.add_final(last);
        }
        const Automaton tailed = std::move(builder).build();
        const auto plain = textbook::nerode(tailed, Direction::forward, 200);
        if (!plain) return false;
        EXPECT_EQ(
            textbook::table_of(minimize(explore(tailed, Direction::forward, ample()), ample())),
            textbook::minimize(*plain));
        return true;
    });
}

TEST(Minimize, RefusesAFuzzyAutomaton) {
    EXPECT_THAT([] { minimize(load_case("paper"), ample()); },
                fails_with<InputError>("determinize it first"));
}

}  // namespace brzo::test
