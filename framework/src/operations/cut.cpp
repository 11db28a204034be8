/// \file
/// The cut and the complement, which both pass each word's degree through a function.
#include <brzo/engine.hpp>
#include <brzo/infinity.hpp>
#include <brzo/operations.hpp>
#include <brzo/weighted.hpp>

#include "automaton/transform.hpp"
#include "core/hash.hpp"
#include "operations/operands.hpp"

namespace brzo {
namespace {

/// The minimal cdfa, over `lattice`, of the language w ↦ `change(f(w))`.
Automaton change_degrees_of_words(const Automaton& automaton, const LatticePtr& lattice,
                                  const std::function<Degree(Degree)>& change, Budget& budget) {
    const Automaton cdfa = explore_reduced(automaton, Direction::forward, budget);
    Builder builder = Builder::like({lattice, cdfa.storage()}, budget);
    builder.add_initial(cdfa.initial().at(0).state);
    for (const State state : cdfa.states()) {
        builder.add_final(state, change(cdfa.final(state)));
        for_each_transition(cdfa, state, [&](Transition move) {
            builder.add_transition(state, move.letter, move.target);
        });
    }
    return minimize(std::move(builder).build(), budget);
}

Automaton all_words(const Alphabet& alphabet, const LatticePtr& lattice, Budget& budget) {
    Builder builder(lattice, alphabet, budget);
    const State state = builder.add_state();
    builder.add_initial(state);
    builder.add_final(state);
    for (const std::string& name : alphabet) {
        builder.add_transition(state, builder.letter(name), state);
    }
    return std::move(builder).build();
}

/// The degree of each state's best word, where there are such. One below `least` may be given as
/// zero, which keeps long paths from making long degrees.
std::optional<std::vector<Degree>> prospects(const Automaton& automaton, Degree least,
                                             Budget& budget) {
    try {
        return best_futures(
            only_descends(automaton) ? truncate(automaton, least, budget) : automaton, budget);
    } catch (const Unsupported&) {
        return std::nullopt;
    }
}

/// On a chain a word has the degree of its best path, so there is no need to determinize: a state
/// of the cut is a state and the degree of a path to it. A path is followed only if its best future
/// makes it enough, so no useless state is built.
Automaton cut_paths(const Automaton& automaton, const std::vector<Degree>& futures, Degree least,
                    const LatticePtr& boolean, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Builder builder(boolean, automaton.alphabet(), budget);
    PairTable<IdPair<State, Degree>> pairs(budget);
    const auto is_enough = [&](Degree past, Degree future) {
        return arithmetic.less_or_equal(least, arithmetic.multiply(past, future));
    };
    // Then a product is enough just where its factors are, as in Gödel's, and need not be kept.
    const bool is_closed =
        only_descends(automaton) && automaton.lattice()->multiply(least, least) == least;
    const auto state_of = [&](State state, Degree past) -> std::optional<State> {
        if (!is_enough(past, futures[index(state)])) return std::nullopt;
        const auto [id, is_new] = pairs.insert({state, is_closed ? Degree::one : past});
        if (is_new) budget.count_states(index(builder.add_state()) + 1);
        return State{id};
    };

    for (const auto& [state, degree] : automaton.initial()) {
        if (const auto start = state_of(state, degree)) builder.add_initial(*start);
    }
    for (std::uint32_t at = 0; at < pairs.size(); ++at) {
        const State source{at};
        const auto [state, past] = pairs[at];
        if (is_enough(past, automaton.final(state))) builder.add_final(source);
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            const auto next = state_of(target, arithmetic.multiply(past, degree));
            if (next) builder.add_transition(source, letter, *next);
            budget.tick(8);
        }
    }
    return std::move(builder).build();
}

Automaton cut_vectors(const Automaton& automaton, Degree least, const LatticePtr& boolean,
                      Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    const auto is_enough = [&](Degree degree) {
        return arithmetic.less_or_equal(least, degree) ? Degree::one : Degree::zero;
    };
    if (automaton.lattice()->laws().strict) {
        warn("a cycle makes words better each time round, so the cut may never end");
    }
    return change_degrees_of_words(automaton, boolean, is_enough, budget);
}

}  // namespace

Automaton cut(const Automaton& automaton, Degree least, const LatticePtr& boolean, Budget& budget) {
    require_idempotent(*automaton.lattice());
    if (least == Degree::zero) return all_words(automaton.alphabet(), boolean, budget);
    const Automaton useful = trim(automaton, budget);
    if (const auto futures = prospects(useful, least, budget)) {
        return cut_paths(useful, *futures, least, boolean, budget);
    }
    return trim(cut_vectors(useful, least, boolean, budget), budget);
}

Automaton complement(const Automaton& automaton, Budget& budget) {
    const LatticePtr& lattice = automaton.lattice();
    require_for_complement(*lattice);
    Automaton useful = trim(automaton, budget);
    // Then x → 0 is 0 for every x but 0.
    if (lattice->laws().no_zero_divisors) useful = support(useful, budget);
    Arithmetic arithmetic(*lattice, budget);
    const auto negate = [&](Degree x) { return arithmetic.residuum(x, Degree::zero); };
    return change_degrees_of_words(useful, lattice, negate, budget);
}

}  // namespace brzo
