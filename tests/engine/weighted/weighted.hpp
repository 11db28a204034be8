#pragma once

#include "automaton/transform.hpp"
#include "support/property.hpp"

#include <brzo/weighted.hpp>

#include <fmt/core.h>

namespace brzo::test {

/// All that a file would hold of a result.
inline std::string contents_of(const Automaton& automaton) {
    const Lattice& lattice = *automaton.lattice();
    std::string text;
    for (const auto& [state, degree] : automaton.initial()) {
        text += fmt::format("-> {} ({})\n", index(state), lattice.print(degree));
    }
    for (const State state : automaton.states()) {
        text += fmt::format("{} [{}]", index(state), lattice.print(automaton.final(state)));
        for_each_transition(automaton, state, [&](Transition move) {
            text += fmt::format(" {}:{} ({})", index(move.letter), index(move.target),
                                lattice.print(move.degree));
        });
        text += '\n';
    }
    return text;
}

inline void expect_same_short_words(const Automaton& result, const Automaton& input) {
    for (const Word& word : textbook::words(input.letters().size(), 4)) {
        ASSERT_EQ(textbook::degree(result, word), textbook::degree(input, word));
    }
}

/// What `work` returns within few states, or nothing.
template <class Work>
std::optional<Automaton> within_few_states(Work work) {
    Budget budget({.states = 100, .threads = 1});
    try {
        return work(budget);
    } catch (const LimitReached&) {
        return std::nullopt;
    } catch (const Infinite&) {
        return std::nullopt;
    }
}

inline std::optional<Automaton> factorized(const Automaton& automaton) {
    return within_few_states(
        [&](Budget& budget) { return explore_factorized(automaton, Direction::forward, budget); });
}

inline std::optional<Automaton> learned(const Automaton& automaton) {
    return within_few_states([&](Budget& budget) { return learn_weighted(automaton, budget); });
}

inline bool has_best_word(const Automaton& automaton) {
    try {
        best_futures(automaton, ample());
        return true;
    } catch (const Unsupported&) {
        return false;
    }
}

/// Its tests run over the palettes whose degrees can be pushed.
class OverStrictChains : public OverLattices {};

}  // namespace brzo::test
