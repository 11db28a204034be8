#include "approximation/regrets.hpp"

#include "automaton/futures.hpp"

#include <brzo/outputs.hpp>
#include <brzo/weighted.hpp>

#include <cmath>

namespace brzo {

Regrets::Regrets(const Automaton& automaton, double most, Budget& budget) {
    const Automaton weights = weights_alone(automaton, budget);
    const CostScale scale(weights.lattice(), degrees_of(weights), budget);
    CostArithmetic arithmetic(scale, budget);
    const Buffer<Weight> futures = best_future_weights(weights, arithmetic);
    const Outputs* const outputs = automaton.lattice()->outputs();

    const auto regret_of = [&](Weight own, Weight best) {
        if (own == best) return 0.0;
        // The quotient is exact, where the difference of two large costs would not be.
        const Weight quotient = arithmetic.divide(own, best);
        if (quotient != 0) return std::max(arithmetic.real_cost(quotient), 0.0);
        constexpr double rounding = 1e-15;
        const double cost = arithmetic.real_cost(own);
        return std::max(cost - arithmetic.real_cost(best) - rounding * std::abs(cost), 0.0);
    };
    const auto add = [&](Transition move, Weight future, Weight best) {
        budget.tick(32);
        if (move.degree == Degree::zero || future == 0 || best == 0) return;
        const auto add_term = [&](Degree degree, Degree weight) {
            const Weight own = arithmetic.multiply(arithmetic.weight(weight), future);
            const double regret = regret_of(own, best);
            if (regret <= most) steps_.push_back({move.letter, move.target, degree, regret});
        };
        if (outputs == nullptr) {
            add_term(move.degree, move.degree);
            return;
        }
        const std::span terms = outputs->terms(move.degree);
        for (const Outputs::Term term : terms) {
            add_term(terms.size() == 1 ? move.degree : outputs->degree(term), term.weight);
        }
    };

    Weight best = 0;
    for (const auto& [state, degree] : weights.initial()) {
        best = arithmetic.join(
            best, arithmetic.multiply(arithmetic.weight(degree), futures[index(state)]));
    }
    first_.push_back(0);
    for (const auto& [state, degree] : automaton.initial()) {
        add({Letter{}, state, degree}, futures[index(state)], best);
    }
    first_.push_back(steps_.size());
    for (const State state : automaton.states()) {
        add({Letter{}, state, automaton.final(state)}, arithmetic.one(), futures[index(state)]);
        first_.push_back(steps_.size());
        for (const Transition move : automaton.transitions(state)) {
            add(move, futures[index(move.target)], futures[index(state)]);
        }
        first_.push_back(steps_.size());
    }
}

}  // namespace brzo
