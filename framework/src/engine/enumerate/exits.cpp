#include "engine/enumerate/exits.hpp"

#include "automaton/futures.hpp"
#include "core/sort.hpp"

namespace brzo {
namespace {

constexpr std::uint32_t not_yet = ~0U;

Buffer<std::uint32_t> distances_from_start(const Automaton& automaton, Budget& budget) {
    Buffer<std::uint32_t> distances(automaton.states().size(), not_yet, budget);
    Buffer<State> queue;
    const auto meet = [&](State state, std::uint32_t distance) {
        budget.tick(4);
        if (distances[index(state)] != not_yet) return;
        distances[index(state)] = distance;
        queue.push_back(state);
    };
    for (const Entry entry : automaton.initial()) meet(entry.state, 0);
    for (std::size_t at = 0; at < queue.size();) {
        const State state = queue[at++];
        for (const Transition move : automaton.transitions(state)) {
            meet(move.target, distances[index(state)] + 1);
        }
    }
    return distances;
}

}  // namespace

Exits::Exits(const Automaton& automaton, const Automaton& mirrored, CostArithmetic& arithmetic)
    : automaton_(automaton),
      arithmetic_(&arithmetic),
      futures_(best_future_weights(automaton, arithmetic)),
      distances_(distances_from_start(mirrored, arithmetic.budget())),
      ranges_(futures_.size(), {not_yet, 0}, arithmetic.budget()) {}

std::span<const Exits::Exit> Exits::of(State state) {
    Range& range = ranges_[index(state)];
    if (range.first == not_yet) range = sort_exits(state);
    return {exits_.data() + range.first, range.count};
}

Exits::Range Exits::sort_exits(State state) {
    const auto first = static_cast<std::uint32_t>(exits_.size());
    for (const auto [letter, target, degree] : automaton_.transitions(state)) {
        arithmetic_->budget().tick(8);
        const Weight weight = arithmetic_->weight(degree);
        const Weight promise = arithmetic_->multiply(weight, future(target));
        if (promise == 0) continue;
        exits_.push_back({promise, weight, letter, target, distances_[index(target)] + 1});
    }
    const auto is_better = [&](const Exit& a, const Exit& b) {
        if (a.promise != b.promise) return arithmetic_->less_or_equal(b.promise, a.promise);
        return a.least_length < b.least_length;
    };
    sort_within(exits_.begin() + first, exits_.end(), is_better, arithmetic_->budget());
    for (std::size_t at = exits_.size(); at > first + 1; --at) {
        std::uint32_t& least = exits_[at - 2].least_length;
        least = std::min(least, exits_[at - 1].least_length);
    }
    return {first, static_cast<std::uint32_t>(exits_.size() - first)};
}

}  // namespace brzo
