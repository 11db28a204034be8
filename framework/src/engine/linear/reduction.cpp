/// \file
/// Schützenberger's reduction, which is Brzozowski's two passes with spans for sets, and the
/// determinization that it makes minimal.
#include <brzo/linear.hpp>

#include "core/allowance.hpp"
#include "core/text.hpp"
#include "engine/linear/endless_loops.hpp"
#include "engine/linear/span.hpp"

#include <brzo/adaptor.hpp>
#include <brzo/weighted.hpp>

namespace brzo::linear {
namespace {

/// The automaton whose states are the rows of a basis. `degree` turns values into degrees.
template <class Field, class ToDegree>
Automaton build(const Coordinates<typename Field::Value>& coordinates, const Automaton& automaton,
                Field& field, ToDegree degree, Budget& budget) {
    Builder builder(automaton.lattice(), automaton.alphabet(), budget);
    for (const auto& row : coordinates.basis) {
        builder.add_final(builder.add_state(), degree(final_value(row, automaton, field)));
    }
    for (const auto& [at, value] : coordinates.initial) {
        builder.add_initial(State{at}, degree(value));
    }
    for (const auto& [source, letter, targets] : coordinates.moves) {
        for (const auto& [at, value] : targets) {
            builder.add_transition(State{source}, letter, State{at}, degree(value));
        }
    }
    return std::move(builder).build();
}

std::optional<Automaton> spanned_by_numbers(const Automaton& automaton, Budget& budget) {
    const Numbers numbers(automaton, budget);
    LiftedSpan lifted(automaton, numbers, budget);
    for (PrimeField field(numbers, {}, budget);; field = {numbers, field.next(), budget}) {
        const auto basis = Span(automaton, field, budget).proper_basis();
        if (!basis) return std::nullopt;
        if (const auto certain = lifted.add(*basis, field)) {
            ExactField exact(numbers, budget);
            const auto degree = [&](const Rational& x) {
                return degree_of(x, *automaton.lattice(), budget);
            };
            return build(*certain, automaton, exact, degree, budget);
        }
    }
}

/// One pass: an equivalent automaton whose vectors span its whole space. Nothing where they do so.
std::optional<Automaton> spanned(const Automaton& automaton, Budget& budget) {
    if (automaton.lattice()->laws().numeric) return spanned_by_numbers(automaton, budget);
    OwnField field(*automaton.lattice(), budget);
    auto basis = Span(automaton, field, budget).proper_basis();
    if (!basis) return std::nullopt;
    const auto coordinates = in_basis(std::move(*basis), automaton, field, budget);
    if (!coordinates) throw_broken_law(*automaton.lattice());
    return build(*coordinates, automaton, field, std::identity{}, budget);
}

/// What a numeric lattice lies within, since reducing may take negative degrees and fractions.
struct AllRationals : Rationals {
    static constexpr Laws laws{.field = true, .numeric = true};
    static constexpr bool thread_safe = true;

    static Value zero() { return 0; }
    static Value one() { return 1; }
    static Value join(const Value& x, const Value& y) { return x + y; }
    static Value multiply(const Value& x, const Value& y) { return x * y; }
    static Value negate(const Value& x) { return -x; }
    static Value divide(const Value& x, const Value& y) { return x / y; }
};

/// `automaton` over another lattice, which reads the same text as the same number.
Automaton read_over(const LatticePtr& lattice, const Automaton& automaton, Budget& budget) {
    const Numbers numbers(automaton, budget);
    Budget unlimited = budget.without_limit_on_degrees();
    std::vector<Degree> degrees;
    for (const Rational& x : numbers.all()) degrees.push_back(degree_of(x, *lattice, unlimited));
    const auto change = [&](Degree degree) { return degrees[numbers.position(degree)]; };
    return map_degrees(automaton, lattice, change, budget);
}

/// Vectors of a reduced automaton differ as their futures do, so a proof that there are infinitely
/// many is one about the language.
template <class Explore>
Automaton explore_futures(const Automaton& reduced, Explore explore, Budget& budget) {
    try {
        return explore(reduced, Direction::forward, budget);
    } catch (const Infinite& proof) {
        EndlessLoops(reduced, proof.is_weighted ? Aim::weighted : Aim::cdfa, Claim::reduced, budget)
            .search_until(EndlessLoops::the_end);
        throw;
    }
}

void refute(const Automaton& automaton, Aim aim, Budget& budget) {
    // Nearly every witness is among the first loops, and other routes may be waiting to give up.
    constexpr std::uint64_t least_steps = 200'000'000;
    constexpr std::uint64_t steps_a_transition = 100'000;
    EndlessLoops(automaton, aim, Claim::language, budget)
        .finish_after(least_steps + steps_a_transition * automaton.transition_count());
}

void require_field(const Lattice& lattice) {
    if (lattice.laws().field) return;
    throw Unsupported("needs a field, which the lattice " + quote(lattice.name()) +
                      " does not declare itself");
}

}  // namespace
}  // namespace brzo::linear

namespace brzo {

bool is_linear(const Lattice& lattice) {
    return (lattice.laws().field || lattice.laws().numeric) && !lattice.is_inexact();
}

Automaton reduce_linearly(const Automaton& automaton, Budget& budget) {
    linear::require_field(*automaton.lattice());
    Budget wider = for_finite_work(budget);
    const Automaton forward = linear::spanned(automaton, wider).value_or(automaton);
    const std::optional<Automaton> backward = linear::spanned(mirror(forward, wider), wider);
    return backward ? mirror(*backward, wider) : forward;
}

Automaton explore_linearly(const Automaton& automaton, Budget& budget) {
    const LatticePtr& lattice = automaton.lattice();
    if (lattice->laws().field || !lattice->laws().numeric) {
        return linear::explore_futures(reduce_linearly(automaton, budget), explore, budget);
    }
    const LatticePtr rationals = make_lattice<linear::AllRationals>(lattice->name());
    const Automaton cdfa =
        explore_linearly(linear::read_over(rationals, automaton, budget), budget);
    // Its only degrees are those of words. Minimizing changes nothing but to name the dead state.
    return minimize(linear::read_over(lattice, cdfa, budget), budget);
}

Automaton factorize_linearly(const Automaton& automaton, Budget& budget) {
    return linear::explore_futures(reduce_linearly(automaton, budget), explore_factorized, budget);
}

void refute_cdfa(const Automaton& automaton, Budget& budget) {
    linear::refute(automaton, linear::Aim::cdfa, budget);
}

void refute_weighted(const Automaton& automaton, Budget& budget) {
    linear::refute(automaton, linear::Aim::weighted, budget);
}

}  // namespace brzo
