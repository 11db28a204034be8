/// \file
/// Automata of one language give expressions of very different lengths, so several are tried.
#include "terms.hpp"

#include <brzo/operations.hpp>
#include <brzo/weighted.hpp>

namespace brzo::expression {
namespace {

/// The z with `factor` ⊗ z = x, if one is found.
std::optional<Degree> quotient(Degree x, Degree factor, Arithmetic& arithmetic) {
    if (x == factor) return Degree::one;
    if (x == Degree::zero || factor == Degree::one) return x;
    if (!arithmetic.lattice().can_divide()) return std::nullopt;
    const std::optional<Degree> z = arithmetic.divide(x, factor);
    return z && arithmetic.multiply(factor, *z) == x ? z : std::nullopt;
}

/// A left factor of all the degrees that leave a useful state.
Degree factor_of(State state, const Automaton& automaton, Arithmetic& arithmetic) {
    std::vector<Degree> degrees{automaton.final(state)};
    for (const Transition move : automaton.transitions(state)) degrees.push_back(move.degree);
    std::erase(degrees, Degree::zero);
    arithmetic.budget().tick(16 * degrees.size());
    Degree factor = degrees.at(0);
    if (arithmetic.lattice().laws().idempotent || arithmetic.lattice().has_common_factor()) {
        for (const Degree degree : degrees) factor = arithmetic.common_factor(factor, degree);
    }
    const auto divides = [&](Degree x) { return quotient(x, factor, arithmetic).has_value(); };
    return std::ranges::all_of(degrees, divides) ? factor : Degree::one;
}

/// Moves each state's factor onto the ways into it. A position automaton has its degrees a letter
/// late, which keeps states apart that could be one. Unlike `push`, this needs no law.
Automaton with_degrees_earlier(const Automaton& useful, Budget& budget) {
    Arithmetic arithmetic(*useful.lattice(), budget);
    std::vector<Degree> factors;
    for (const State state : useful.states()) {
        factors.push_back(factor_of(state, useful, arithmetic));
    }
    const auto leaving = [&](State state, Degree x) {
        return quotient(x, factors[index(state)], arithmetic).value();
    };
    const auto entering = [&](State state, Degree x) {
        return arithmetic.multiply(x, factors[index(state)]);
    };
    Builder builder = Builder::like(useful, budget);
    for (const auto [state, degree] : useful.initial()) {
        builder.add_initial(state, entering(state, degree));
    }
    for (const State state : useful.states()) {
        builder.add_final(state, leaving(state, useful.final(state)));
        for (const auto [letter, target, degree] : useful.transitions(state)) {
            builder.add_transition(state, letter, target, entering(target, leaving(state, degree)));
        }
    }
    return std::move(builder).build();
}

/// The smallest deterministic automaton of the language that `direction` reads.
Automaton smallest(const Automaton& automaton, Direction direction, Budget& budget) {
    if (can_push(*automaton.lattice())) {
        return minimize_weighted(explore_factorized(automaton, direction, budget), budget);
    }
    return minimize(explore(automaton, direction, budget), budget);
}

}  // namespace

std::vector<Automaton> starting_points(const Automaton& automaton, Budget& budget) {
    const Automaton useful = trim(automaton, budget);
    std::vector<Automaton> all{useful};
    const auto offer = [&](const std::function<Automaton(Budget&)>& make) {
        const std::uint64_t steps = 4'000'000 + 50 * useful.transition_count();
        try {
            // On one thread, the steps are the same in every run.
            budget.share(1, {}).try_within(
                steps, [&](Budget& part) { all.push_back(trim(make(part), part)); });
        } catch (const Infinite&) {
            return;
        } catch (const LimitReached& reached) {
            if (reached.limit() == Limit::seconds || reached.limit() == Limit::memory) throw;
        }
    };
    if (useful.lattice()->is_inexact()) return all;
    offer([&](Budget& part) { return reduce(useful, part); });
    if (std::ranges::any_of(degrees_of(useful), [](Degree x) { return x != Degree::one; })) {
        offer([&](Budget& part) {
            const Automaton early = with_degrees_earlier(useful, part);
            // Over a field, reducing would mix the degrees up.
            return useful.lattice()->laws().field ? with_fewer_vectors(early, part).value_or(early)
                                                  : reduce(early, part);
        });
    }
    offer([&](Budget& part) { return smallest(useful, Direction::forward, part); });
    if (useful.lattice()->laws().commutative) {
        offer([&](Budget& part) {
            return reverse(trim(smallest(useful, Direction::backward, part), part), part);
        });
    }
    std::ranges::stable_sort(all, {}, &Automaton::transition_count);
    constexpr std::size_t most_for_a_second_try = 5000;
    while (all.size() > 1 && all.back().transition_count() > most_for_a_second_try) all.pop_back();
    return all;
}

}  // namespace brzo::expression
