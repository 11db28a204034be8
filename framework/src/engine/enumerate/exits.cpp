#include "engine/enumerate/exits.hpp"

#include "automaton/futures.hpp"
#include "automaton/transform.hpp"
#include "core/sort.hpp"

namespace brzo {
namespace {

constexpr std::uint32_t not_yet = ~0U;

}  // namespace

Exits::Exits(const Automaton& automaton, const Automaton& mirrored, CostArithmetic& arithmetic)
    : automaton_(automaton),
      arithmetic_(&arithmetic),
      futures_(best_future_weights(automaton, arithmetic)),
      ways_back_(mirrored, initial_states(mirrored), arithmetic.budget()),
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
        exits_.push_back({promise, weight, letter, target, ways_back_.length(target) + 1});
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
