#include "jobs/advice.hpp"

#include "core/buffer.hpp"
#include "formats/escape.hpp"

#include <brzo/infinity.hpp>

#include <queue>

namespace brzo {
namespace {

/// The greatest degree of a word, by Dijkstra's search, which needs `only_descends(automaton)`.
Degree best_degree(const Automaton& automaton, Arithmetic& arithmetic) {
    const auto is_worse = [&](Entry a, Entry b) {
        return !arithmetic.less_or_equal(b.degree, a.degree);
    };
    std::priority_queue queue(is_worse, automaton.initial());
    Buffer<bool> is_settled(automaton.states().size(), false, arithmetic.budget());
    Degree best = Degree::zero;
    while (!queue.empty() && !arithmetic.less_or_equal(queue.top().degree, best)) {
        const auto [state, degree] = queue.top();
        queue.pop();
        arithmetic.budget().tick(64);
        if (std::exchange(is_settled[index(state)], true)) continue;
        best = arithmetic.join(best, arithmetic.multiply(degree, automaton.final(state)));
        for (const Transition transition : automaton.transitions(state)) {
            queue.push({transition.target, arithmetic.multiply(degree, transition.degree)});
            arithmetic.budget().tick(16);
        }
    }
    return best;
}

/// Two small steps below the best word. That keeps some words, and needs few states.
Degree fitting_threshold(const Automaton& automaton, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Degree step = Degree::zero;
    for (const Degree degree : degrees_of(automaton)) {
        if (degree != Degree::one) step = arithmetic.join(step, degree);
    }
    return arithmetic.multiply(best_degree(automaton, arithmetic), arithmetic.multiply(step, step));
}

}  // namespace

std::string advise_approximating(const Automaton& automaton, Budget& budget) {
    const std::string start = "For one that keeps only the best words, try the method ";
    if (!only_descends(automaton)) return "";
    try {
        constexpr std::size_t longest_to_type = 200;
        const std::string text = automaton.lattice()->print(fitting_threshold(automaton, budget));
        if (text.size() <= longest_to_type) {
            return start + shell_word("approximate:epsilon=" + text);
        }
    } catch (const LimitReached&) {  // NOLINT(bugprone-empty-catch): the proof stands all the same
    }
    return start + "approximate";
}

}  // namespace brzo
