/// \file
/// Moving degrees towards the initial states (Mohri).
#include "engine/reduce/push.hpp"

#include "automaton/futures.hpp"
#include "automaton/storage.hpp"
#include "core/text.hpp"

#include <brzo/weighted.hpp>

#include <fmt/core.h>

#include <cmath>

namespace brzo {
namespace {

/// The states that have a future, numbered in order.
Buffer<std::uint32_t> number_useful(const Buffer<Weight>& futures, Budget& budget) {
    Buffer<std::uint32_t> numbers(futures.size(), budget);
    std::uint32_t count = 0;
    for (std::size_t state = 0; state < futures.size(); ++state) {
        numbers[state] = count;
        count += futures[state] != 0 ? 1U : 0U;
    }
    return numbers;
}

/// A large cost would swallow the digits of the others. Any measure is right, so such a state is
/// left as it is, and at worst merges with fewer.
void spare_large_costs(Buffer<Weight>& futures, CostArithmetic& arithmetic) {
    constexpr double largest = 0x1p16;
    for (Weight& future : futures) {
        if (future != 0 && std::abs(arithmetic.real_cost(future)) > largest) {
            future = arithmetic.one();
        }
        arithmetic.budget().tick(16);
    }
}

using Measure = Buffer<Weight> (*)(const Automaton&, CostArithmetic&);

/// Divides all that leaves a state by its `measure`, and multiplies all that enters it by that.
Automaton push_by(Measure measure, const Automaton& automaton, Budget& budget) {
    const CostScale scale(automaton.lattice(), degrees_of(automaton), budget);
    CostArithmetic arithmetic(scale, budget);
    Buffer<Weight> futures = measure(automaton, arithmetic);
    if (automaton.lattice()->is_inexact()) spare_large_costs(futures, arithmetic);
    const Buffer<std::uint32_t> numbers = number_useful(futures, budget);
    const auto with_future = [&](Degree degree, State state) {
        return arithmetic.multiply(arithmetic.weight(degree), futures[index(state)]);
    };
    const auto against_future = [&](Weight weight, State state) {
        if (weight == 0) return weight;
        const Weight quotient = arithmetic.divide(weight, futures[index(state)]);
        if (quotient == 0) {
            throw indivisible(arithmetic.degree(weight), arithmetic.degree(futures[index(state)]),
                              *automaton.lattice());
        }
        return quotient;
    };

    Labels labels;
    labels.alphabet = automaton.storage()->alphabet;
    labels.pushed = measure == best_future_weights;
    for (const auto& [state, degree] : automaton.initial()) {
        if (futures[index(state)] == 0) continue;
        labels.initial.push_back(
            {State{numbers[index(state)]}, arithmetic.degree(with_future(degree, state))});
    }
    labels.deterministic = labels.initial.size() <= 1;
    Rows rows{reserved_vector<std::uint32_t>(futures.size() + 1, budget),
              reserved_vector<std::uint32_t>(automaton.transition_count(), budget)};
    rows.first.push_back(0);
    Buffer<Weight> unnamed;
    const auto name_all = [&] {
        arithmetic.degrees(unnamed, {labels.degrees.extend(unnamed.size()), unnamed.size()});
        unnamed.clear();
    };
    for (const State state : automaton.states()) {
        if (futures[index(state)] == 0) continue;
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            budget.tick(16);
            if (futures[index(target)] == 0) continue;
            if (rows.targets.size() > rows.first.back() && labels.letters.back() == letter) {
                labels.deterministic = false;
            }
            rows.targets.push_back(numbers[index(target)]);
            labels.letters.push_back(letter);
            unnamed.push_back(against_future(with_future(degree, target), state));
        }
        rows.first.push_back(static_cast<std::uint32_t>(rows.targets.size()));
        const Weight final = against_future(arithmetic.weight(automaton.final(state)), state);
        labels.finals.push_back(arithmetic.degree(final));
        constexpr std::size_t batch = 4096;
        if (unnamed.size() >= batch) name_all();
    }
    name_all();
    labels.breadth_first =
        automaton.storage()->breadth_first && labels.finals.size() == futures.size();
    return assemble(automaton.lattice(), std::move(labels), std::move(rows));
}

}  // namespace

Unsupported indivisible(Degree x, Degree y, const Lattice& lattice) {
    return Unsupported(
        fmt::format("needs every quotient, but the lattice {} cannot divide {} by {}",
                    quote(lattice.name()), lattice.print(x), lattice.print(y)));
}

bool can_push(const Lattice& lattice) {
    return lattice.laws().commutative && lattice.laws().strict && lattice.can_divide();
}

void require_pushing(const Lattice& lattice) {
    require_commutative(lattice);
    if (!lattice.laws().strict) {
        throw Unsupported(fmt::format(
            "needs a strict chain such as 'product' or 'tropical', which the lattice {} does not "
            "declare itself",
            quote(lattice.name())));
    }
    require_division(lattice);
}

bool can_minimize_weighted(const Lattice& lattice) {
    if (lattice.outputs() != nullptr) return can_minimize_weighted(weights_of(lattice));
    return can_push(lattice) ||
           (lattice.can_divide() && lattice.laws().no_zero_divisors &&
            (lattice.laws().field || lattice.is_inexact() || lattice.has_common_factor()));
}

void require_weighted_minimum(const Lattice& lattice) {
    if (can_minimize_weighted(lattice)) return;
    if (lattice.outputs() != nullptr) require_weighted_minimum(weights_of(lattice));
    if (lattice.laws().idempotent) require_pushing(lattice);
    require_division(lattice);
    throw Unsupported(fmt::format(
        "needs a field, or a member 'common_factor' and no zero divisors, which the lattice {} "
        "does not declare",
        quote(lattice.name())));
}

Automaton push(const Automaton& automaton, Budget& budget) {
    require_pushing(*automaton.lattice());
    if (automaton.storage()->pushed) return automaton;
    return push_by(best_future_weights, automaton, budget);
}

Automaton push_or_trim(const Automaton& automaton, Budget& budget) {
    try {
        return push(automaton, budget);
    } catch (const NoBestWord&) {
        return trim(automaton, budget);
    }
}

Automaton push_deterministic(const Automaton& automaton, Budget& budget) {
    const Lattice& lattice = *automaton.lattice();
    require_weighted_minimum(lattice);
    if (lattice.outputs() != nullptr) return push_transducer(automaton, budget);
    if (can_push(lattice)) {
        try {
            return push(automaton, budget);
        } catch (const NoBestWord&) {
            return push_by(first_word_weights, automaton, budget);
        }
    }
    const bool divides_all = lattice.laws().field || !lattice.has_common_factor();
    return push_by(divides_all ? first_word_weights : common_factor_weights, automaton, budget);
}

}  // namespace brzo
