#include "approximation/vanishing_ratio.hpp"

#include "automaton/transform.hpp"
#include "engine/infinity/spell.hpp"
#include "engine/weighted/loop.hpp"

namespace brzo {
namespace {

using StateList = std::vector<State>;

/// The states that `word` leads to from `states`, in order.
StateList states_after(const Automaton& automaton, StateList states, std::span<const Letter> word,
                       Budget& budget) {
    for (const Letter letter : word) {
        StateList targets;
        for (const State state : states) {
            for (const Transition move : automaton.transitions(state, letter)) {
                targets.push_back(move.target);
            }
        }
        budget.tick(64 + 16 * (states.size() + targets.size()));
        std::ranges::sort(targets);
        targets.erase(std::ranges::unique(targets).begin(), targets.end());
        states = std::move(targets);
    }
    return states;
}

/// `states`, and all that powers of `loop` lead to from them.
StateList closed_under(const Automaton& automaton, StateList states, const Word& loop,
                       Budget& budget) {
    for (StateList more;; states = std::exchange(more, {})) {
        std::ranges::set_union(states, states_after(automaton, states, loop, budget),
                               std::back_inserter(more));
        if (more.size() == states.size()) return states;
    }
}

}  // namespace

std::optional<std::string> find_vanishing_ratio(const Automaton& left, const Automaton& right,
                                                const Word& word, Budget& budget) {
    const Automaton both = side_by_side(left, right, budget);
    const Automaton backwards = mirror(both, budget);
    // For each place in the word: the states that are reached there, and that can read the rest.
    std::vector<StateList> reached{initial_states(both)};
    std::vector<StateList> ending{initial_states(backwards)};
    for (std::size_t at = 0; at < word.size(); ++at) {
        reached.push_back(states_after(both, reached.back(), {&word[at], 1}, budget));
        ending.push_back(
            states_after(backwards, ending.back(), {&word[word.size() - 1 - at], 1}, budget));
    }
    std::ranges::reverse(ending);

    Arithmetic arithmetic(*both.lattice(), budget);
    const State first_of_right{static_cast<std::uint32_t>(left.states().size())};
    const auto part = [&](std::size_t first, std::size_t last) {
        return Word(word.data() + first, word.data() + last);
    };
    for (std::size_t length = 1; length <= word.size(); ++length) {
        for (std::size_t first = 0, last = length; last <= word.size(); ++first, ++last) {
            const StateList& sources = reached[first];
            const StateList states = closed_under(both, sources, part(first, last), budget);
            budget.tick(states.size() * states.size());
            const std::optional<Loop> loop =
                Loop::of(both, states, part(first, last), 0, arithmetic);
            if (!loop) continue;
            const auto border = std::ranges::lower_bound(sources, first_of_right);
            const Rate own =
                loop->rate_between({sources.begin(), border}, ending[last], arithmetic);
            const Rate other =
                loop->rate_between({border, sources.end()}, ending[last], arithmetic);
            if (!falls_behind(other, own, 0, arithmetic)) continue;
            Pattern words(both);
            words.letters(part(0, first)).loop(loop->word(), "n").letters(part(last, word.size()));
            return words.text();
        }
    }
    return std::nullopt;
}

}  // namespace brzo
