/// \file
/// The constructions one vector at a time, as the paper's examples go. Unlike the engine's search,
/// this keeps each vector as it is and may stop anywhere.
#include <brzo/trace.hpp>

#include "automaton/transform.hpp"
#include "automaton/trial.hpp"
#include "core/hash.hpp"
#include "core/text.hpp"

#include <brzo/weighted.hpp>

#include <algorithm>

namespace brzo {
namespace {

const std::vector<std::string>& construction_names() {
    static const std::vector<std::string> names{"nerode", "reverse-nerode", "factorization",
                                                "brzozowski"};
    return names;
}

/// `usual`, unless a state of `automaton` has a name like that with a number.
char free_symbol(const Automaton& automaton, char usual, char other, Budget& budget) {
    for (const State state : automaton.states()) {
        budget.tick(16);
        const std::string name = automaton.name(state);
        if (name.starts_with(usual) && is_digits(name.substr(1))) return other;
    }
    return usual;
}

/// Gives `pass` its first `most` states.
Trace::Pass walk(Trace::Pass pass, Construction construction, std::size_t most, Budget& budget) {
    const bool is_weighted = construction == Construction::factorization;
    const bool is_forward = is_weighted || construction == Construction::nerode;
    const Automaton reader = is_forward ? pass.input : mirror(pass.input, budget);
    Arithmetic arithmetic(*reader.lattice(), budget);
    std::vector<Trace::Row>& rows = pass.states;
    IdTable numbers;

    const auto move_to = [&](Vector vector, const Word& word) -> Trace::Move {
        if (is_weighted && vector.empty()) return {{}, Degree::zero};
        const Degree degree = is_weighted ? factorize(vector, arithmetic) : Degree::one;
        const std::uint64_t hash = hash_of<Entry>(vector);
        const auto is_same = [&](std::uint32_t number) { return rows[number].vector == vector; };
        if (const auto known = numbers.find(hash, is_same)) return {State{*known}, degree};
        if (rows.size() == most) return {{}, degree};
        budget.count_states(rows.size() + 1);
        budget.tick(64 + word.size());
        if (rows.size() == rows.capacity()) budget.reserve(rows.size() * sizeof(Trace::Row));
        const State state{numbers.insert(hash, is_same).first};
        const Degree final = final_degree(reader, vector, arithmetic);
        rows.push_back({word, std::move(vector), final});
        return {state, degree};
    };

    pass.initial = move_to(reader.initial(), {}).degree;
    for (std::uint32_t at = 0; at < numbers.size(); ++at) {
        Word word = rows[at].word;
        word.emplace_back();
        for (const Letter letter : reader.letters()) {
            word.back() = letter;
            const Trace::Move move =
                move_to(step(reader, rows[at].vector, letter, arithmetic), word);
            rows[at].next.push_back(move);
        }
    }
    return pass;
}

/// The cdfa that a complete, unweighted `pass` has built.
Automaton result_of(const Trace::Pass& pass, Budget& budget) {
    Builder builder(pass.input.lattice(), pass.input.alphabet(), budget);
    for (std::uint32_t at = 0; at < pass.states.size(); ++at) {
        builder.add_final(builder.state(pass.name(State{at})), pass.states[at].final);
    }
    for (std::uint32_t at = 0; at < pass.states.size(); ++at) {
        for (const Letter letter : pass.input.letters()) {
            builder.add_transition(State{at}, letter,
                                   pass.states[at].next[index(letter)].target.value());
        }
    }
    builder.add_initial(State{0});
    return std::move(builder).build();
}

}  // namespace

std::string name_of(Construction construction) {
    return construction_names().at(static_cast<std::size_t>(construction));
}

Construction construction_named(std::string_view name) {
    const std::vector<std::string>& names = construction_names();
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) throw InputError(unknown_name("traceable method", name, names));
    return static_cast<Construction>(found - names.begin());
}

bool Trace::Row::is_expanded() const {
    return std::ranges::all_of(
        next, [](const Move& move) { return move.target || move.degree == Degree::zero; });
}

bool Trace::Pass::is_complete() const {
    return std::ranges::all_of(states, &Row::is_expanded);
}

std::string Trace::Pass::name(State state) const {
    return symbol + std::to_string(index(state));
}

bool Trace::is_complete() const {
    return std::ranges::all_of(passes, &Pass::is_complete);
}

Trace trace(const Automaton& automaton, Construction construction, std::size_t states,
            Budget& budget) {
    if (states == 0) throw InputError("a trace needs at least one state");
    if (construction == Construction::factorization) require_division(*automaton.lattice());
    try_laws({automaton}, budget);
    const char last = free_symbol(automaton, 'q', 's', budget);
    const bool has_two = construction == Construction::brzozowski;
    const char first = has_two ? free_symbol(automaton, 'p', 'r', budget) : last;
    Trace result{construction, {}};
    const auto add = [&](Trace::Pass pass) {
        result.passes.push_back(walk(std::move(pass), construction, states, budget));
    };
    add({.input = automaton, .symbol = first});
    if (has_two && result.is_complete()) {
        add({.input = result_of(result.passes[0], budget), .number = 2, .symbol = last});
    }
    return result;
}

}  // namespace brzo
