/// \file
/// Plain operations on single vectors. The engine's kernels do the same in bulk.
#include <brzo/weighted.hpp>

#include "core/sort.hpp"

namespace brzo {

Vector make_vector(std::vector<Entry> entries, Arithmetic& arithmetic) {
    const auto by_state = [](Entry a, Entry b) { return a.state < b.state; };
    sort_within(entries.begin(), entries.end(), by_state, arithmetic.budget());
    std::size_t kept = 0;
    for (const Entry entry : entries) {
        if (kept > 0 && entries[kept - 1].state == entry.state) {
            entries[kept - 1].degree = arithmetic.join(entries[kept - 1].degree, entry.degree);
        } else {
            entries[kept++] = entry;
        }
    }
    entries.resize(kept);
    std::erase_if(entries, [](Entry entry) { return entry.degree == Degree::zero; });
    return entries;
}

Vector final_vector(const Automaton& automaton) {
    Vector vector;
    for (const State state : automaton.states()) {
        if (automaton.final(state) != Degree::zero) {
            vector.push_back({state, automaton.final(state)});
        }
    }
    return vector;
}

Vector step(const Automaton& automaton, const Vector& vector, Letter letter,
            Arithmetic& arithmetic) {
    std::vector<Entry> entries;
    for (const auto& [state, degree] : vector) {
        const Transitions transitions = automaton.transitions(state, letter);
        arithmetic.budget().tick(4 + transitions.size());
        for (const Transition transition : transitions) {
            entries.push_back({transition.target, arithmetic.multiply(degree, transition.degree)});
        }
    }
    return make_vector(std::move(entries), arithmetic);
}

Degree final_degree(const Automaton& automaton, const Vector& vector, Arithmetic& arithmetic) {
    arithmetic.budget().tick(vector.size());
    Degree result = Degree::zero;
    for (const auto& [state, degree] : vector) {
        result = arithmetic.join(result, arithmetic.multiply(degree, automaton.final(state)));
    }
    return result;
}

Degree factorize(Vector& vector, Arithmetic& arithmetic) {
    arithmetic.budget().tick(4 * vector.size());
    Degree factor = Degree::zero;
    for (const Entry entry : vector) factor = arithmetic.common_factor(factor, entry.degree);
    if (factor == Degree::zero && !vector.empty()) factor = vector[0].degree;
    Vector divided;
    for (const auto& [state, degree] : vector) {
        const std::optional<Degree> quotient = arithmetic.divide(degree, factor);
        if (!quotient) return Degree::one;
        divided.push_back({state, *quotient});
    }
    vector = std::move(divided);
    return factor;
}

Degree evaluate(const Automaton& automaton, const Word& word, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Vector vector = automaton.initial();
    for (const Letter letter : word) vector = step(automaton, vector, letter, arithmetic);
    return final_degree(automaton, vector, arithmetic);
}

}  // namespace brzo
