/// \file
/// What to push by where there is no best word.
#include "automaton/futures.hpp"
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/counting_sort.hpp"

#include <deque>

namespace brzo {
namespace {

/// For each state, the sources of the transitions into it.
Groups sources_of(const Automaton& automaton, Budget& budget) {
    const detail::Storage& storage = *automaton.storage();
    Buffer<std::uint32_t> sources(storage.targets.size(), budget);
    for (std::uint32_t state = 0; state < storage.finals.size(); ++state) {
        std::fill(sources.begin() + storage.first[state],
                  sources.begin() + storage.first[state + 1], state);
    }
    const auto target_of = [&](std::size_t at) { return storage.targets[at]; };
    Groups groups = group_by(sources.size(), storage.finals.size(), target_of, budget);
    for (std::uint32_t& item : groups.items) item = sources[item];
    return groups;
}

}  // namespace

Buffer<Weight> first_word_weights(const Automaton& automaton, CostArithmetic& arithmetic) {
    constexpr std::uint32_t unseen = ~0U;
    Budget& budget = arithmetic.budget();
    const Buffer<std::uint8_t> reached = reachable_states(automaton, budget);
    const Groups sources = sources_of(automaton, budget);
    Buffer<std::uint32_t> lengths(reached.size(), unseen, budget);
    Buffer<Weight> weights(reached.size(), 0, budget);
    Buffer<std::uint32_t> queue;
    const auto meet = [&](std::uint32_t state, std::uint32_t length) {
        if (reached[state] == 0 || lengths[state] != unseen) return;
        lengths[state] = length;
        queue.push_back(state);
    };
    for (const Entry entry : final_vector(automaton)) meet(index(entry.state), 0);
    for (std::size_t next = 0; next < queue.size();) {
        const std::uint32_t state = queue[next++];
        const std::uint32_t length = lengths[state];
        const Transitions moves = automaton.transitions(State{state});
        weights[state] = arithmetic.weight(automaton.final(State{state}));
        for (std::uint32_t at = 0; weights[state] == 0 && at < moves.size(); ++at) {
            const std::uint32_t target = index(moves[at].target);
            if (lengths[target] != length - 1) continue;
            weights[state] =
                arithmetic.multiply(arithmetic.weight(moves[at].degree), weights[target]);
        }
        for (const std::uint32_t source : sources[state]) meet(source, length + 1);
        budget.tick(32 + 4 * (moves.size() + sources[state].size()));
    }
    return weights;
}

Buffer<Weight> common_factor_weights(const Automaton& automaton, CostArithmetic& arithmetic) {
    Budget& budget = arithmetic.budget();
    Arithmetic exact(*automaton.lattice(), budget);
    const Buffer<std::uint8_t> reached = reachable_states(automaton, budget);
    const Groups sources = sources_of(automaton, budget);
    Buffer<Degree> factors(reached.size(), Degree::zero, budget);
    Buffer<bool> is_waiting(reached.size(), false, budget);
    std::deque<std::uint32_t> queue;
    const auto wake = [&](std::uint32_t state) {
        if (reached[state] != 0 && !std::exchange(is_waiting[state], true)) queue.push_back(state);
    };
    for (const Entry entry : final_vector(automaton)) wake(index(entry.state));
    for (; !queue.empty(); queue.pop_front()) {
        const std::uint32_t state = queue.front();
        is_waiting[state] = false;
        Degree factor = exact.common_factor(Degree::zero, automaton.final(State{state}));
        for (const auto [letter, target, degree] : automaton.transitions(State{state})) {
            factor = exact.common_factor(factor, exact.multiply(degree, factors[index(target)]));
            budget.tick(16);
        }
        if (std::exchange(factors[state], factor) == factor) continue;
        for (const std::uint32_t source : sources[state]) wake(source);
    }
    Buffer<Weight> weights(factors.size(), budget);
    std::ranges::transform(factors, weights.begin(),
                           [&](Degree factor) { return arithmetic.weight(factor); });
    return weights;
}

}  // namespace brzo
