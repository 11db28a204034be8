#include "automaton/access_words.hpp"
#include "automaton/transform.hpp"
#include "support/property.hpp"

#include <brzo/graph.hpp>

#include <boost/range/iterator_range_core.hpp>

#include <map>

namespace brzo::test {

TEST(Builder, JoinsWhatIsAddedTwice) {
    const std::string rest = "\ninitial: p\nfinal: q\ntransitions: [[p, a, q, 1], [p, a, q, 1]]";
    EXPECT_EQ(degree_of(parse("lattice: natural" + rest), "a"), "2");
    EXPECT_EQ(parse("lattice: godel" + rest).transition_count(), 1);
}

TEST(Builder, RefusesStatesThatItDoesNotHave) {
    Builder builder(host().lattice("boolean"), {"a"}, ample());
    const State only = builder.add_state();
    EXPECT_THROW(builder.add_transition(only, Letter{0}, State{1}), std::out_of_range);
    EXPECT_THROW(builder.add_transition(only, Letter{1}, only), std::out_of_range);
}

TEST(Builder, NamesTheStageThatRemovesTheEmptyWordOnlyWhileItLasts) {
    bool was_named = false;
    Budget budget = ample().share(1, [&] {
        was_named = was_named || budget.progress().ends_with("(removing the empty word)");
    });
    budget.begin("reading");
    Builder builder(host().lattice("boolean"), {}, budget);
    builder.add_initial(builder.add_state());
    for (std::uint32_t at = 0; at < 10'000; ++at) {
        builder.add_empty_transition(State{at}, builder.add_state());
    }
    std::move(builder).build();
    EXPECT_TRUE(was_named);
    EXPECT_THAT(budget.progress(), testing::EndsWith("(reading)"));
}

TEST(Graph, HasAnEdgeForEachTransition) {
    const Automaton paper = load_case("paper");
    const Graph& graph = graph_of(paper);
    ASSERT_EQ(num_vertices(graph), 3);
    ASSERT_EQ(num_edges(graph), 5);
    const Transition first = transition_of(paper, *out_edges(0U, graph).first);
    EXPECT_EQ(first.target, State{1});
    EXPECT_EQ(paper.lattice()->print(first.degree), "0.5");
    EXPECT_EQ(num_vertices(graph_of(run("brzozowski", paper))), 3);
}

TEST(Trim, DropsDeadAndUnreachableStatesAndKeepsNames) {
    const Automaton trimmed = trim(
        parse("initial: p\nfinal: [q, lost]\ntransitions: [[p, a, dead], [p, a, q], [lost, a, p]]"),
        ample());
    ASSERT_EQ(trimmed.states().size(), 2);
    EXPECT_EQ(trimmed.name(State{1}), "q");
}

TEST(Trim, FindsLiveStatesAlongAChainInEitherOrder) {
    constexpr std::uint32_t length = 50'000;
    for (const bool ascends : {true, false}) {
        Builder builder(host().lattice("boolean"), {"a"}, ample());
        while (builder.state_count() < length) builder.add_state();
        for (std::uint32_t at = 1; at < length; ++at) {
            builder.add_transition(State{ascends ? at - 1 : at}, Letter{0},
                                   State{ascends ? at : at - 1});
        }
        builder.add_final(State{ascends ? length - 11 : 10});
        EXPECT_EQ(count_live_states(std::move(builder).build(), ample()), length - 10);
    }
}

class Operations : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Operations, all_palettes(), palette_name);

TEST_P(Operations, MapEachEdgeToItsLetterAndDegree) {
    for_random_automata(10, 6, [](const Automaton& automaton) {
        const Graph& graph = graph_of(automaton);
        for (const State state : automaton.states()) {
            std::uint32_t at = 0;
            for (const auto edge : boost::make_iterator_range(out_edges(index(state), graph))) {
                const Transition expected = automaton.transitions(state)[at++];
                EXPECT_EQ(get(letter_map(automaton), edge), expected.letter);
                EXPECT_EQ(get(degree_map(automaton), edge), expected.degree);
            }
        }
        return automaton.transition_count() != 0;
    });
}

TEST_P(Operations, FindShortestAccessWords) {
    for_random_automata(10, 5, [](const Automaton& fuzzy) {
        const Automaton automaton = map_degrees(
            fuzzy, host().lattice("boolean"),
            [](Degree x) { return x == Degree::zero ? x : Degree::one; }, ample());
        Arithmetic arithmetic(*automaton.lattice(), ample());
        std::map<State, std::vector<Word>> leading;
        for (const Word& word : textbook::words(automaton.letters().size(), 4)) {
            Vector vector = automaton.initial();
            for (const Letter letter : word) vector = step(automaton, vector, letter, arithmetic);
            for (const Entry entry : vector) leading[entry.state].push_back(word);
        }
        const AccessWords access(automaton, initial_states(automaton), ample());
        EXPECT_EQ(access.reached().size(), leading.size());
        for (const auto& [state, words] : leading) {
            EXPECT_THAT(words, testing::Contains(access.to(state)));
            EXPECT_EQ(access.length(state), std::ranges::min(words, {}, std::ranges::size).size());
        }
        return leading.size() > 2;
    });
}

TEST_P(Operations, AgreeWithTheTextbookOnEveryShortWord) {
    for_random_automata(20, 6, [](const Automaton& automaton) {
        const Automaton trimmed = trim(automaton, ample());
        const bool commutes = automaton.lattice()->laws().commutative;
        const Automaton reversed = commutes ? reverse(automaton, ample()) : automaton;
        for (const Word& word : textbook::words(automaton.letters().size(), 3)) {
            const Degree expected = textbook::degree(automaton, word);
            EXPECT_EQ(evaluate(automaton, word, ample()), expected);
            EXPECT_EQ(textbook::degree(trimmed, word), expected);
            EXPECT_EQ(
                textbook::degree(reversed, commutes ? Word(word.rbegin(), word.rend()) : word),
                expected);
        }
        if (!commutes) {
            EXPECT_THAT([&] { reverse(automaton, ample()); },
                        fails_with<Unsupported>("commutative"));
        }
        return true;
    });
}

}  // namespace brzo::test
