/// \file
/// Operations from automaton to automaton that the framework keeps to itself.
#pragma once

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

#include <functional>

namespace brzo {

/// Gives `builder` σ, τ and the transitions of `automaton`, with each state, letter and degree
/// changed. A state or letter that is changed to nothing is left out.
template <class ChangeState, class ChangeLetter = std::identity, class ChangeDegree = std::identity>
void copy_into(Builder& builder, const Automaton& automaton, const ChangeState& change_state,
               const ChangeLetter& change_letter = {}, const ChangeDegree& change_degree = {}) {
    for (const auto& [state, degree] : automaton.initial()) {
        const std::optional<State> own = change_state(state);
        if (own) builder.add_initial(*own, change_degree(degree));
    }
    for (const State state : automaton.states()) {
        const std::optional<State> source = change_state(state);
        if (!source) continue;
        builder.add_final(*source, change_degree(automaton.final(state)));
        for (const Transition move : automaton.transitions(state)) {
            const std::optional<Letter> letter = change_letter(move.letter);
            const std::optional<State> target = change_state(move.target);
            if (!letter || !target) continue;
            builder.add_transition(*source, *letter, *target, change_degree(move.degree));
        }
    }
}

/// A builder that holds all of `automaton`, to add to.
Builder builder_from(const Automaton& automaton, Budget& budget);

/// The automaton of the reversed language. Where ⊗ does not commute, its lattice is the opposite
/// one, which no file can name.
Automaton mirror(const Automaton& automaton, Budget& budget);

/// `automaton` over `lattice`, with each degree replaced by `change(degree)`.
Automaton map_degrees(const Automaton& automaton, LatticePtr lattice,
                      const std::function<Degree(Degree)>& change, Budget& budget);

/// The same states and transitions, where `change` gives zero for no degree. It is called once for
/// each degree, in order of first use.
Automaton replace_degrees(const Automaton& automaton, const std::function<Degree(Degree)>& change,
                          Budget& budget);

/// The same with `others` for the degrees `own`, which are `degrees_of(automaton)`.
Automaton replace_degrees(const Automaton& automaton, std::span<const Degree> own,
                          std::span<const Degree> others, Budget& budget);

struct Rows;
/// A copy of the graph.
Rows rows_of(const Automaton& automaton, Budget& budget);

/// `automaton` with every degree other than zero replaced by one.
Automaton support(const Automaton& automaton, Budget& budget);

/// The states and transitions of `left`, then those of `right`, which has the same alphabet.
Automaton side_by_side(const Automaton& left, const Automaton& right, Budget& budget);

/// Takes the transitions on its first letter off `row`.
inline Transitions take_letter(Transitions& row) {
    const std::uint32_t first = row.first;
    const Letter letter = row[0].letter;
    while (!row.empty() && row[0].letter == letter) ++row.first;
    return {row.source, first, row.first};
}

/// `automaton` with the vector `initial`, and each row of a δx replaced by
/// `change(source, letter, row)`. Nothing once `is_too_large()`.
template <class Change, class IsTooLarge>
std::optional<Automaton> change_rows(const Automaton& automaton, const std::vector<Entry>& initial,
                                     Change change, IsTooLarge is_too_large, Budget& budget) {
    Builder builder = Builder::like(automaton, budget);
    for (const auto& [state, degree] : initial) builder.add_initial(state, degree);
    Vector row;
    for (const State source : automaton.states()) {
        builder.add_final(source, automaton.final(source));
        for (Transitions unread = automaton.transitions(source); !unread.empty(); row.clear()) {
            const Letter letter = unread[0].letter;
            for (const Transition move : take_letter(unread)) {
                row.push_back({move.target, move.degree});
            }
            for (const auto& [target, degree] : change(source, letter, row)) {
                builder.add_transition(source, letter, target, degree);
            }
            if (is_too_large()) return std::nullopt;
        }
    }
    return std::move(builder).build();
}

/// `automaton` with σ and each row of a δx replaced by `change(row)`.
template <class Change>
Automaton change_vectors(const Automaton& automaton, Change change, Budget& budget) {
    const auto change_row = [&](State, Letter, const Vector& row) { return change(row); };
    const auto never = [] { return false; };
    return change_rows(automaton, change(automaton.initial()), change_row, never, budget).value();
}

/// The states of σ.
std::vector<State> initial_states(const Automaton& automaton);

/// A byte for each state: whether a path leads from it to a final state.
Buffer<std::uint8_t> live_states(const Automaton& automaton, Budget& budget);

/// The number of transitions, those into the sink included.
std::size_t shown_transition_count(const Automaton& automaton);

}  // namespace brzo
