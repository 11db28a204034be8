#include "operations/operands.hpp"

#include "core/text.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/outputs.hpp>

#include <fmt/core.h>

namespace brzo {

std::pair<Automaton, Automaton> over_one_alphabet(const Automaton& first, const Automaton& second,
                                                  Budget& budget) {
    require_one_lattice(*first.lattice(), *second.lattice());
    const Alphabet alphabet = unite_alphabets(first.alphabet(), second.alphabet(), budget);
    return {widen_alphabet(first, alphabet, budget), widen_alphabet(second, alphabet, budget)};
}

bool is_crisp(const Automaton& automaton) {
    return std::ranges::all_of(degrees_of(automaton), [](Degree x) { return x == Degree::one; });
}

Degree star_of_degree(const Lattice& lattice, Degree x, Budget& budget) {
    const Outputs* const outputs = lattice.outputs();
    if (outputs != nullptr && !outputs->keeps_best() && x != Degree::zero &&
        outputs->terms(x).back().string != Outputs::String::empty) {
        throw Unsupported(
            "needs the empty word to write nothing, or else repeating it gives endless "
            "outputs, and its degree is " +
            quote(lattice.print(x)));
    }
    if (lattice.has_star() && !lattice.laws().idempotent) {
        if (const std::optional<Degree> sum = lattice.star(x)) return *sum;
        throw Unsupported(fmt::format(
            "needs the degree of the empty word to converge when it is repeated, and in the "
            "lattice {} the sum of the powers of {} diverges",
            quote(lattice.name()), quote(lattice.print(x))));
    }
    // In a finite lattice the sum can change only so often. Elsewhere this is as patient as the
    // closure of transitions on the empty word.
    constexpr std::size_t least_patience = 64;
    std::size_t patience = least_patience;
    Degree sum = Degree::one;
    for (std::size_t round = 1; round <= patience; ++round) {
        const Degree next = lattice.join(Degree::one, lattice.multiply(sum, x));
        budget.tick(256 + lattice.bits(next));
        if (std::exchange(sum, next) == next) return sum;
        if (round == least_patience) patience += lattice.elements_within(budget).size();
    }
    throw Unsupported(
        fmt::format("needs the degree of the empty word to settle when it is repeated, and in the "
                    "lattice {} the join of the powers of {} does not",
                    quote(lattice.name()), quote(lattice.print(x))));
}

void require_for_intersection(const Lattice& lattice) {
    if (lattice.laws().commutative) return;
    throw Unsupported(
        fmt::format("needs a commutative multiplication, and the lattice {} does not declare one: "
                    "following two paths at once would interleave their degrees",
                    quote(lattice.name())));
}

void require_for_complement(const Lattice& lattice) {
    if (!lattice.has_residuum()) require_residuum(lattice);
    require_idempotent(lattice);
}

}  // namespace brzo
