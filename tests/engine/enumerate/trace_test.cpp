#include <brzo/trace.hpp>

#include "support/property.hpp"

namespace brzo::test {
namespace {

/// A complete pass as a table.
textbook::Cdfa cdfa_of(const Trace::Pass& pass) {
    textbook::Cdfa cdfa;
    for (const Trace::Row& row : pass.states) {
        cdfa.final.push_back(row.final);
        cdfa.next.emplace_back();
        for (const Trace::Move& move : row.next) {
            cdfa.next.back().push_back(index(move.target.value()));
        }
    }
    return cdfa;
}

/// Where `word` leads in `pass` and with which degree, unless it leaves the first states.
Trace::Move follow_trace(const Trace::Pass& pass, const Word& word) {
    if (pass.states.empty()) return {{}, Degree::zero};
    Trace::Move reached{State{0}, pass.initial};
    for (const Letter letter : word) {
        if (!reached.target) break;
        const Trace::Move move = pass.states[index(*reached.target)].next[index(letter)];
        reached = {move.target, pass.input.lattice()->multiply(reached.degree, move.degree)};
    }
    return reached;
}

}  // namespace

class Traces : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, Traces, all_palettes(), palette_name);

TEST_P(Traces, AreTheTextbooksAutomataWhereThoseAreSmall) {
    for_random_automata(40, 4, [](const Automaton& automaton) {
        constexpr std::size_t most = 30;
        bool has_ended = false;
        for (const auto& [construction, direction] :
             {std::pair(Construction::nerode, Direction::forward),
              std::pair(Construction::reverse_nerode, Direction::backward)}) {
            const Trace shown = trace(automaton, construction, most, ample());
            const auto expected = textbook::nerode(automaton, direction, most);
            EXPECT_EQ(shown.is_complete(), expected.has_value());
            if (!expected) {
                EXPECT_EQ(shown.passes.at(0).states.size(), most);
                continue;
            }
            EXPECT_EQ(cdfa_of(shown.passes.at(0)), *expected);
            has_ended = true;
        }
        return has_ended;
    });
}

TEST_P(Traces, GiveEachStateAWordThatLeadsToIt) {
    for_random_automata(20, 4, [](const Automaton& automaton) {
        for (const Construction construction :
             {Construction::nerode, Construction::reverse_nerode}) {
            const Trace::Pass pass = trace(automaton, construction, 12, ample()).passes.at(0);
            for (std::uint32_t at = 0; at < pass.states.size(); ++at) {
                Word word = pass.states[at].word;
                EXPECT_EQ(follow_trace(pass, word).target, State{at});
                if (construction == Construction::reverse_nerode) std::ranges::reverse(word);
                EXPECT_EQ(pass.states[at].final, textbook::degree(automaton, word));
            }
        }
        return true;
    });
}

TEST_P(Traces, OfBrzozowskiEndInTheMinimalAutomaton) {
    for_random_automata(60, 3, [](const Automaton& automaton) {
        const Trace shown = trace(automaton, Construction::brzozowski, 40, ample());
        EXPECT_EQ(shown.passes.size(), shown.passes.at(0).is_complete() ? 2 : 1);
        const auto nerode = textbook::nerode(automaton, Direction::forward, 40);
        if (!nerode || shown.passes.size() == 1) return false;
        EXPECT_EQ(cdfa_of(shown.passes[1]), textbook::minimize(*nerode));
        return true;
    });
}

class FactorizedTraces : public OverLattices {};
INSTANTIATE_TEST_SUITE_P(, FactorizedTraces,
                         testing::Values("boolean", "godel", "lukasiewicz", "product", "tropical",
                                         "negative", "diamond"),
                         palette_name);

TEST_P(FactorizedTraces, GiveEachWordItsDegree) {
    for_random_automata(30, 4, [](const Automaton& automaton) {
        const Trace::Pass pass =
            trace(automaton, Construction::factorization, 40, ample()).passes.at(0);
        for (const Word& word : textbook::words(automaton.letters().size(), 3)) {
            const auto [state, degree] = follow_trace(pass, word);
            const Degree final = state ? pass.states[index(*state)].final : Degree::one;
            EXPECT_EQ(automaton.lattice()->multiply(degree, final),
                      textbook::degree(automaton, word));
        }
        return true;
    });
}

TEST(Trace, OfFactorizationEndsAtALoopThatNerodeNeverLeaves) {
    const Automaton loop =
        parse("{lattice: product, initial: {p: 0.5}, final: p, transitions: [[p, x, p, 0.5]]}");
    EXPECT_FALSE(trace(loop, Construction::nerode, 100, ample()).is_complete());
    const Trace shown = trace(loop, Construction::factorization, 1, ample());
    EXPECT_EQ(render(shown, {}, ample()),
              "factorization over product: 1 state, complete; initial degree 0.5\n"
              "state  word  p  final  on x\n"
              "q0     ε     1  1      q0/0.5\n");
}

TEST(Trace, SaysWhatItLacks) {
    const Automaton counting = parse("{lattice: natural, initial: p, final: p}");
    EXPECT_THROW(trace(counting, Construction::factorization, 1, ample()), Unsupported);
    EXPECT_THROW(trace(counting, Construction::nerode, 0, ample()), InputError);
    Budget few({.states = 3});
    EXPECT_THAT([&] { trace(load_case("paper"), Construction::nerode, 4, few); },
                stops_at(Limit::states));
}

}  // namespace brzo::test
