/// \file
/// The cut and the complement, which both pass each word's degree through a function.
#include <brzo/engine.hpp>
#include <brzo/infinity.hpp>
#include <brzo/operations.hpp>

#include "automaton/transform.hpp"
#include "core/allowance.hpp"
#include "core/hash.hpp"
#include "engine/reduce/invariant_order.hpp"
#include "engine/reduce/reductions.hpp"
#include "operations/operands.hpp"
#include "operations/outlook.hpp"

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

/// On a chain a word has the degree of its best path, so there is no need to determinize: a state
/// of the cut is a state and the degree of a path to it. A path is followed only if its best future
/// makes it enough, so no useless state is built. Nothing beyond `most_states`.
std::optional<Automaton> cut_paths(const Automaton& automaton, const Outlook& outlook, Degree least,
                                   const LatticePtr& boolean, std::size_t most_states,
                                   Budget& budget) {
    // In place of the degree of a path that is enough however it goes on.
    constexpr Degree ample = Degree::zero;
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Builder builder(boolean, automaton.alphabet(), budget);
    PairTable<IdPair<State, Degree>> pairs(budget);
    const auto is_enough = [&](Degree past, Degree future) {
        return arithmetic.less_or_equal(least, arithmetic.multiply(past, future));
    };
    // Then a product is enough just where its factors are, as in Gödel's, and need not be kept.
    const bool is_closed =
        only_descends(automaton) && automaton.lattice()->multiply(least, least) == least;
    const auto state_of = [&](State state, Degree past, bool is_ample) -> std::optional<State> {
        const auto [best, worst] = outlook[index(state)];
        if (is_ample || (worst && is_enough(past, *worst))) {
            past = ample;
        } else if (best && !is_enough(past, *best)) {
            return std::nullopt;
        }
        const auto [id, is_new] = pairs.insert({state, is_closed ? Degree::one : past});
        if (is_new) budget.count_states(index(builder.add_state()) + 1);
        return State{id};
    };

    for (const auto& [state, degree] : automaton.initial()) {
        if (const auto start = state_of(state, degree, false)) builder.add_initial(*start);
    }
    for (std::uint32_t at = 0; at < pairs.size(); ++at) {
        if (pairs.size() > most_states) return std::nullopt;
        const State source{at};
        const auto [state, past] = pairs[at];
        const Degree final = automaton.final(state);
        if (past == ample ? final != Degree::zero : is_enough(past, final)) {
            builder.add_final(source);
        }
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            const auto next = state_of(target, arithmetic.multiply(past, degree), past == ample);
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
    return change_degrees_of_words(automaton, boolean, is_enough, budget);
}

/// An equivalent whose paths have fewer degrees, if one is found soon: a cdfa, or else `automaton`
/// without what enters a state beside one that simulates it.
Automaton with_fewer_paths(Automaton automaton, Budget& budget) {
    const std::uint64_t steps = 4 * simulation_price(automaton);
    const auto determinize = [&](Budget& part) {
        for (CutOff cut_off(automaton);; cut_off.lower(part)) {
            if (auto cdfa =
                    explore_avoiding(cut_off.apply(automaton, part), cut_off.tiny(), part)) {
                automaton = trim(minimize(*cdfa, part), part);
                return;
            }
        }
    };
    if (can_cut_off(automaton) && try_on_the_side(steps, budget, determinize)) return automaton;
    const auto thin = [](const Automaton& side, Budget& part) {
        const std::optional<InvariantOrder> order = greatest_crisp_order(side, part);
        return order ? trim(thinned(side, *order, part), part) : side;
    };
    try_on_the_side(steps, budget, [&](Budget& part) {
        const Automaton image = thin(mirror(thin(automaton, part), part), part);
        automaton = {automaton.lattice(), mirror(image, part).storage()};
    });
    return automaton;
}

}  // namespace

Automaton cut(const Automaton& automaton, Degree least, const LatticePtr& boolean, Budget& budget) {
    require_idempotent(*automaton.lattice());
    if (least == Degree::zero) return all_words(automaton.alphabet(), boolean, budget);
    const Automaton useful = trim(automaton, budget);
    const std::optional<Outlook> outlook = outlook_of(useful, least, budget);
    if (!outlook) return trim(cut_vectors(useful, least, boolean, budget), budget);
    if (std::ranges::any_of(*outlook, [](Futures own) { return !own.best && !own.worst; })) {
        warn("one cycle makes words better and another worse, so the cut may never end");
    }
    // Far more degrees than states suggest paths that no word needs.
    const std::size_t plausible = 50'000 + 256 * useful.states().size();
    if (auto result = cut_paths(useful, *outlook, least, boolean, plausible, budget)) {
        return *result;
    }
    const Automaton fewer = with_fewer_paths(useful, budget);
    return cut_paths(fewer, outlook_of(fewer, least, budget).value(), least, boolean,
                     ~std::size_t{0}, budget)
        .value();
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
