#include "engine/reduce/reductions.hpp"

#include "support/property.hpp"

#include <map>

namespace brzo::test {
namespace {

/// The number of classes of the coarsest bisimulation, by signing every state in every round.
std::size_t plain_bisimulation_size(const Automaton& automaton) {
    using Moves = std::map<std::pair<Letter, std::size_t>, Degree>;
    std::vector<std::size_t> class_of(automaton.states().size());
    for (std::size_t count = 1;;) {
        std::map<std::pair<Degree, Moves>, std::size_t> numbers;
        std::vector<std::size_t> finer;
        for (const State state : automaton.states()) {
            Moves moves;
            for (const auto [letter, target, degree] : automaton.transitions(state)) {
                Degree& sum = moves[{letter, class_of[index(target)]}];
                sum = automaton.lattice()->join(sum, degree);
            }
            std::erase_if(moves, [](const auto& move) { return move.second == Degree::zero; });
            finer.push_back(
                numbers.try_emplace({automaton.final(state), moves}, numbers.size()).first->second);
        }
        class_of = finer;
        if (std::exchange(count, numbers.size()) == numbers.size()) return count;
    }
}

/// Two equal chains on a, each with a state before it that leads to its first link, or to all.
Automaton twin_chains(std::uint32_t length, bool enters_all) {
    Builder builder(host().lattice("boolean"), {"a"}, ample());
    for (int twin = 0; twin < 2; ++twin) {
        const State entrance = builder.add_state();
        builder.add_initial(entrance);
        State last = entrance;
        for (std::uint32_t at = 0; at < length; ++at) {
            const State source = std::exchange(last, builder.add_state());
            builder.add_transition(source, Letter{0}, last);
            if (enters_all) builder.add_transition(entrance, Letter{0}, last);
        }
        builder.add_final(last);
    }
    return std::move(builder).build();
}

}  // namespace

class Reductions : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Reductions, all_palettes(), palette_name);

TEST_P(Reductions, MergeAsManyStatesAsPlainRefinement) {
    for_random_automata(150, 40, [](const Automaton& automaton) {
        const std::optional<Automaton> merged = merge_bisimilar(automaton, ample());
        EXPECT_EQ(merged.value_or(automaton).states().size(), plain_bisimulation_size(automaton));
        EXPECT_TRUE(are_bisimilar(automaton, merged.value_or(automaton), ample()));
        return merged.has_value();
    });
}

TEST(Bisimulation, TakesStepsInProportionToAChain) {
    for (const bool enters_all : {false, true}) {
        const auto steps = [&](std::uint32_t length) {
            Budget budget;
            const auto merged = merge_bisimilar(twin_chains(length, enters_all), budget);
            EXPECT_EQ(merged.value().states().size(), length + 1);
            return budget.steps();
        };
        EXPECT_LT(steps(10'000), 15 * steps(1000));
    }
}

}  // namespace brzo::test
