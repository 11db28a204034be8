#include <brzo/infinity.hpp>

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "engine/infinity/stabilization.hpp"
#include "lattice/derived.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

std::optional<Degree> degree_above_one(const Automaton& automaton) {
    for (const Degree degree : degrees_of(automaton)) {
        if (!automaton.lattice()->less_or_equal(degree, Degree::one)) return degree;
    }
    return std::nullopt;
}

Degree greatest_degree_below_one(const Automaton& automaton) {
    Degree greatest = Degree::zero;
    for (const Degree degree : degrees_of(automaton)) {
        if (degree != Degree::one) greatest = automaton.lattice()->join(greatest, degree);
    }
    return greatest;
}

Automaton collapse(const Automaton& automaton, Degree floor, Degree rest, Budget& budget) {
    const LatticePtr lattice = collapsed(automaton.lattice(), floor, rest);
    Arithmetic arithmetic(*automaton.lattice(), budget);
    const auto round = [&](Degree degree) {
        return degree == Degree::zero || arithmetic.less_or_equal(floor, degree) ? degree : rest;
    };
    return map_degrees(automaton, lattice, round, budget);
}

/// A floor is only compared with. It may pass the limit on degrees, so that it can get below all
/// those that keep to it.
bool can_square(const Lattice& lattice, Degree floor, const Budget& budget) {
    constexpr std::uint64_t leeway = 2;
    return lattice.bits(floor) / leeway <= budget.limits().degree_size;
}

Degree square(const Lattice& lattice, Degree x) {
    const Degree result = lattice.multiply(x, x);
    // Only a lattice that is not as strict as it claims gets stuck here.
    if (result == x || result == Degree::zero) {
        throw Error(
            fmt::format("the lattice {} is declared strict, but the powers of {} stop falling",
                        quote(lattice.name()), lattice.print(x)));
    }
    return result;
}

}  // namespace

bool only_descends(const Automaton& automaton) {
    return automaton.lattice()->laws().chain && !degree_above_one(automaton);
}

Degree least_degree(const Automaton& automaton) {
    Degree least = Degree::one;
    for (const Degree degree : degrees_of(automaton)) {
        if (automaton.lattice()->less_or_equal(degree, least)) least = degree;
    }
    return least;
}

Automaton truncate(const Automaton& automaton, Degree threshold, Budget& budget) {
    const Lattice& lattice = *automaton.lattice();
    if (!lattice.laws().chain) {
        throw Unsupported(fmt::format("needs a chain, which the lattice {} is not declared to be",
                                      quote(lattice.name())));
    }
    if (const auto degree = degree_above_one(automaton)) {
        throw Unsupported(
            fmt::format("needs an automaton with no degree above the lattice's unit, {}, and this "
                        "one has {}",
                        lattice.print(Degree::one), lattice.print(*degree)));
    }
    return collapse(automaton, threshold, Degree::zero, budget);
}

bool can_cut_off(const Automaton& automaton) {
    return automaton.lattice()->laws().strict && only_descends(automaton) &&
           least_degree(automaton) != Degree::one;
}

bool has_fuzzy_cycle(const Automaton& automaton, Budget& budget) {
    const std::vector<std::uint32_t> components = strong_components(automaton, budget);
    for (const State state : automaton.states()) {
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            if (degree != Degree::one && components[index(target)] == components[index(state)]) {
                return true;
            }
        }
    }
    return false;
}

CutOff::CutOff(const Automaton& automaton)
    : CutOff(automaton.lattice(), greatest_degree_below_one(automaton)) {
    powers_ = degrees_of(automaton);
    std::erase(powers_, Degree::one);
}

CutOff::CutOff(LatticePtr lattice, Degree floor)
    : lattice_(std::move(lattice)), floor_(floor), tiny_(lattice_->multiply(floor, floor)) {}

Automaton CutOff::apply(const Automaton& automaton, Budget& budget) const {
    return collapse(automaton, floor_, tiny_, budget);
}

void CutOff::lower(Budget& budget) {
    floor_ = can_square(*lattice_, floor_, budget) ? tiny_ : shorter_floor(budget);
    tiny_ = square(*lattice_, floor_);
}

/// The greatest of the powers that get as low as the floor's square. A word's degree is a product
/// of the automaton's, so the one that loses most for its length gets below it at no more length.
Degree CutOff::shorter_floor(Budget& budget) {
    Degree greatest = Degree::zero;
    for (Degree& power : powers_) {
        const auto is_low = [&] {
            budget.tick(lattice_->bits(power) + lattice_->bits(tiny_));
            return lattice_->less_or_equal(power, tiny_);
        };
        while (!is_low() && can_square(*lattice_, power, budget)) power = square(*lattice_, power);
        if (is_low()) greatest = lattice_->join(greatest, power);
    }
    if (greatest == Degree::zero) budget.stop(Limit::degree_size);
    return greatest;
}

void prove_no_cdfa(const Automaton& automaton, Budget& budget) {
    // The limit on states bounds this search as well, or it could outlast all other routes.
    constexpr std::uint64_t least_work = 100'000'000;
    constexpr std::uint64_t work_a_state = 1000;
    StabilizationSearch search(automaton, Question::language, budget);
    search.search_until(least_work + work_a_state * budget.limits().states);
    if (!search.is_complete()) budget.stop(Limit::states);
}

}  // namespace brzo
