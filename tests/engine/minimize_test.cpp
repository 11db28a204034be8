#include "engine/partition.hpp"
#include "support/property.hpp"

#include <set>

namespace brzo::test {
namespace {

std::size_t class_count(const Partition& partition, const Automaton& cdfa) {
    std::set<std::uint32_t> classes(partition.class_of.begin(), partition.class_of.end());
    if (cdfa.sink()) classes.insert(Partition::dead);
    return classes.size();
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
        EXPECT_EQ(class_count(refine(cdfa, ample()), cdfa), expected.final.size());
        EXPECT_EQ(textbook::table_of(merge_children(cdfa, ample())),
                  textbook::merge_children(*plain));
        return true;
    });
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

TEST(Minimize, RefusesAFuzzyAutomaton) {
    EXPECT_THAT([] { minimize(load_case("paper"), ample()); },
                fails_with<InputError>("determinize it first"));
}

}  // namespace brzo::test
