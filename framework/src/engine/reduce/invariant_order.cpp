#include "engine/reduce/invariant_order.hpp"

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/counting_sort.hpp"
#include "engine/reduce/narrowing.hpp"

#include <deque>

namespace brzo {
namespace {

constexpr std::size_t any_size = ~std::size_t{0};

/// Lowers `rows` to the greatest right invariant relation below them. A state's row depends on
/// those of its targets, so it is looked at again whenever one of these changes. Nothing once the
/// entries have taken more than `most_degrees` values.
std::optional<InvariantOrder> settled(const Automaton& automaton, InvariantOrder rows,
                                      std::size_t most_degrees, Budget& budget) {
    const std::size_t size = rows.size();
    Narrowing narrowing(automaton, std::move(rows), budget);
    const Automaton incoming = mirror(automaton, budget);
    Buffer<bool> is_waiting(size, true, budget);
    // Targets go before their sources, so only a cycle makes a row be looked at twice.
    const std::vector<std::uint32_t> components = strong_components(automaton, budget);
    const auto component_of = [&](std::size_t state) { return components[state]; };
    const Groups in_order = group_by(size, size, component_of, budget);
    std::deque<State> waiting;
    for (const std::uint32_t state : in_order.items) {
        narrowing.begin_row(waiting.emplace_back(State{state}), narrowing.rows[state]);
    }
    for (; !waiting.empty(); waiting.pop_front()) {
        const State state = waiting.front();
        is_waiting[index(state)] = false;
        if (!narrowing.narrow_row(state, narrowing.rows[index(state)])) continue;
        if (narrowing.degree_count() > most_degrees) return std::nullopt;
        for (const Transition move : incoming.transitions(state)) {
            if (!std::exchange(is_waiting[index(move.target)], true)) {
                waiting.push_back(move.target);
            }
            budget.tick(8);
        }
    }
    return std::move(narrowing.rows);
}

/// The pairs at which the greatest fuzzy order may be other than zero.
std::optional<InvariantOrder> candidate_pairs(const Automaton& automaton, Budget& budget,
                                              std::size_t most_pairs) {
    if (automaton.lattice()->laws().no_zero_divisors) {
        return greatest_crisp_order(support(automaton, budget), budget, most_pairs);
    }
    const std::size_t size = automaton.states().size();
    if (size * size > most_pairs) return std::nullopt;
    Vector everyone;
    for (const State state : automaton.states()) everyone.push_back({state, Degree::one});
    budget.reserve(size * size * sizeof(Entry));
    return InvariantOrder(size, everyone);
}

}  // namespace

std::optional<InvariantOrder> greatest_fuzzy_order(const Automaton& automaton, Budget& budget,
                                                   std::size_t most_pairs) {
    std::optional<InvariantOrder> rows = candidate_pairs(automaton, budget, most_pairs);
    if (!rows) return std::nullopt;
    // Round a cycle, an entry falls by the same step each time, and the step may be minute.
    std::size_t most_degrees = std::size_t{1} << 17U;
    constexpr std::size_t degrees_a_pair = 16;
    for (const Vector& row : *rows) most_degrees += degrees_a_pair * row.size();
    return settled(automaton, std::move(*rows), most_pairs == any_size ? any_size : most_degrees,
                   budget);
}

}  // namespace brzo
