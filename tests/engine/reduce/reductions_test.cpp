#include "engine/reduce/reductions.hpp"

#include "support/property.hpp"

#include <fmt/core.h>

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

using Matrix = std::map<std::tuple<State, Letter, State>, Degree>;

/// The transitions, each led also into the states that its target simulates. The relation is found
/// by striking out pairs until none fails.
Matrix plain_saturation(const Automaton& automaton) {
    const Lattice& lattice = *automaton.lattice();
    const std::size_t size = automaton.states().size();
    std::vector<std::vector<bool>> simulates(size, std::vector<bool>(size, true));
    const auto into_or_above = [&](State source, Letter letter, State target) {
        Degree sum = Degree::zero;
        for (const Transition move : automaton.transitions(source, letter)) {
            if (simulates[index(move.target)][index(target)]) sum = lattice.join(sum, move.degree);
        }
        return sum;
    };
    const auto holds = [&](State a, State b) {
        for (const auto [letter, target, degree] : automaton.transitions(b)) {
            if (!lattice.less_or_equal(degree, into_or_above(a, letter, target))) return false;
        }
        return lattice.less_or_equal(automaton.final(b), automaton.final(a));
    };
    for (auto before = decltype(simulates){}; std::exchange(before, simulates) != simulates;) {
        for (const State a : automaton.states()) {
            for (const State b : automaton.states()) simulates[index(a)][index(b)] = holds(a, b);
        }
    }
    Matrix matrix;
    for (const State source : automaton.states()) {
        for (const Letter letter : automaton.letters()) {
            for (const State target : automaton.states()) {
                const Degree degree = into_or_above(source, letter, target);
                if (degree != Degree::zero) matrix[{source, letter, target}] = degree;
            }
        }
    }
    return matrix;
}

/// Adds a chain of `length` transitions on `letter` from `start`, whose last state is final, or
/// all are. Its states are numbered along it or against it.
void add_chain(Builder& builder, State start, const std::string& letter, std::size_t length,
               bool ascends, bool is_all_final = false) {
    std::vector<State> states(length);
    for (State& state : states) state = builder.add_state();
    if (!ascends) std::ranges::reverse(states);
    for (const State state : states) {
        builder.add_transition(std::exchange(start, state), builder.letter(letter), state);
        if (is_all_final || state == states.back()) builder.add_final(state);
    }
}

/// Two chains from the first state, beside the words whose 16th letter from the end is a.
Automaton two_chains(std::size_t length, bool is_all_final = false) {
    Builder builder(host().lattice("boolean"), {"a", "b"}, ample());
    const State start = builder.add_state();
    builder.add_initial(start);
    State last = builder.add_state();
    for (const Letter letter : {Letter{0}, Letter{1}}) {
        builder.add_transition(start, letter, last);
        builder.add_transition(last, letter, last);
    }
    for (int at = 0; at < 16; ++at) {
        const State source = std::exchange(last, builder.add_state());
        builder.add_transition(source, Letter{0}, last);
        if (at > 0) builder.add_transition(source, Letter{1}, last);
    }
    builder.add_final(last);
    add_chain(builder, start, "e", length, true, is_all_final);
    add_chain(builder, start, "f", length, false, is_all_final);
    return std::move(builder).build();
}

/// The star of `count` words of six letters, each with a path of its own.
Automaton starred_paths(std::uint32_t count) {
    Builder builder(host().lattice("boolean"), {}, ample());
    const State hub = builder.add_state();
    builder.add_initial(hub);
    builder.add_final(hub);
    for (std::uint32_t word = 0; word < count; ++word) {
        State last = hub;
        const std::string digits = std::to_string(100'000 + word * 7919 % 900'000);
        for (const char& digit : digits) {
            const State next = &digit == &digits.back() ? hub : builder.add_state();
            builder.add_transition(std::exchange(last, next), builder.letter({&digit, 1}), next);
        }
    }
    return std::move(builder).build();
}

template <class Work>
std::uint64_t steps_of(Work work) {
    Budget budget({.threads = 1});
    work(budget);
    return budget.steps();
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

TEST_P(Reductions, SaturateByTheGreatestSimulation) {
    for_random_automata(60, 10, [](const Automaton& automaton) {
        const std::optional<Automaton> saturated = saturate(automaton, ample());
        if (!automaton.lattice()->laws().idempotent) return !saturated;
        const Matrix expected = plain_saturation(automaton);
        if (!saturated) {
            EXPECT_EQ(expected.size(), automaton.transition_count());
            return false;
        }
        Matrix found;
        for (const State source : saturated->states()) {
            for (const auto [letter, target, degree] : saturated->transitions(source)) {
                found[{source, letter, target}] = degree;
            }
        }
        EXPECT_EQ(found, expected);
        return true;
    });
}

TEST(Reduction, TakesStepsInProportionToChainsAndStarredWords) {
    const auto steps = [](const Automaton& automaton) {
        return steps_of(
            [&](Budget& budget) { saturate(merge_bisimilar(automaton, budget).value(), budget); });
    };
    EXPECT_LT(steps(two_chains(10'000)), 15 * steps(two_chains(1000)));
    EXPECT_LT(steps(starred_paths(10'000)), 15 * steps(starred_paths(1000)));
}

TEST(ExploreReduced, SpendsABoundedShareOnReductions) {
    // Where all are final, each state of a chain simulates all that follow it.
    for (const bool is_all_final : {false, true}) {
        const Automaton automaton = two_chains(600, is_all_final);
        const auto polls = [&](auto construction) {
            std::size_t count = 0;
            Budget budget = ample().share(1, [&] { ++count; });
            const Automaton cdfa = construction(automaton, Direction::forward, budget);
            const std::size_t spent = count;
            EXPECT_EQ(minimize(cdfa, ample()).states().size(), (1 << 16) + 2 * 600 + 1);
            return spent;
        };
        EXPECT_LT(polls(explore_reduced), 5 * polls(explore));
    }
}

TEST(Minimal, IsNotHeldUpByTwoLongChains) {
    // Beside them are the words whose 20th letter from the end is a, and their mirror image.
    std::string text = "0 1 a\n0 1 b\n1 1 a\n1 1 b\n1 2 a\n119 120 c\n120 120 c\n120 120 d\n";
    for (int at = 2; at < 21; ++at) {
        text += fmt::format("{0} {1} a\n{0} {1} b\n", at, at + 1);
        text += fmt::format("{0} {1} c\n{0} {1} d\n", at == 2 ? 0 : 98 + at, 99 + at);
    }
    text += "0 1000 e\n0 5000 f\n";
    for (int at = 0; at < 1999; ++at) {
        text += fmt::format("{} {} e\n{} {} f\n", 1000 + at, 1001 + at, 5000 - at, 4999 - at);
    }
    const Automaton automaton = parse(text + "21\n120\n2999\n3001\n", "att");
    // Exploring and minimizing alone take 130 to 250 steps a state, and two routes do that.
    constexpr std::uint64_t states = 1'052'597;
    constexpr std::uint64_t most_steps_a_state = 1500;
    EXPECT_TRUE(ample().try_within(most_steps_a_state * states, [&](Budget& budget) {
        EXPECT_EQ(host().method("minimal")(automaton, budget).automaton.states().size(), states);
    }));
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
