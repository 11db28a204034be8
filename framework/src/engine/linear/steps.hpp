/// \file
/// An automaton's vectors and matrices over a field. A row has a column for each state.
#pragma once

#include "automaton/transform.hpp"
#include "core/sort.hpp"
#include "engine/linear/echelon.hpp"

namespace brzo::linear {

/// Adds σ to `sum`.
template <class Field>
void add_initial(RowSum<Field>& sum, const Automaton& automaton, const Field& field) {
    for (const auto& [state, degree] : automaton.initial()) {
        sum.add(index(state), Field::one(), field.of(degree));
    }
}

/// Adds `factor` times the targets of `moves` to `sum`.
template <class Field>
void add_targets(RowSum<Field>& sum, const typename Field::Value& factor, Transitions moves,
                 const Field& field, Budget& budget) {
    budget.tick(16 + 6 * moves.size());
    for (const Transition move : moves) sum.add(index(move.target), factor, field.of(move.degree));
}

/// f ∘ τ, for some terms of f.
template <class Field>
auto final_value(std::span<const Term<typename Field::Value>> terms, const Automaton& automaton,
                 Field& field) {
    typename Field::Value sum{};
    for (const auto& [at, value] : terms) {
        const Degree final = automaton.final(State{at});
        if (final != Degree::zero) field.add_product(sum, value, field.of(final));
    }
    return sum;
}

/// For each letter x that leads anywhere from `row`, in order: puts row ∘ δx into `sum`, and calls
/// `take(x)`, which empties that and tells whether to go on. Tells whether it always did.
template <class Field, class Take>
bool for_each_successor(const Row<typename Field::Value>& row, RowSum<Field>& sum,
                        const Automaton& automaton, const Field& field, Budget& budget, Take take) {
    struct Part {
        Letter letter;
        const typename Field::Value* factor;
        Transitions moves;
    };
    std::vector<Part> parts;
    for (const auto& [at, value] : row) {
        for (Transitions unread = automaton.transitions(State{at}); !unread.empty();) {
            const Letter letter = unread[0].letter;
            parts.push_back({letter, &value, take_letter(unread)});
        }
    }
    const auto by_letter = [](const Part& a, const Part& b) { return a.letter < b.letter; };
    sort_within(parts.begin(), parts.end(), by_letter, budget);
    for (auto part = parts.begin(); part != parts.end();) {
        const Letter letter = part->letter;
        for (; part != parts.end() && part->letter == letter; ++part) {
            add_targets(sum, *part->factor, part->moves, field, budget);
        }
        if (!take(letter)) return false;
    }
    return true;
}

}  // namespace brzo::linear
