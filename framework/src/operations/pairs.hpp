#pragma once

#include "core/hash.hpp"

#include <brzo/automaton.hpp>

namespace brzo {

/// The states of an automaton under construction, each of which stands for a state of another and
/// something more. They are numbered in order of arrival.
template <class Second>
class PairStates {
public:
    struct Pair {
        State first;
        Second second;
    };

    /// Both must outlive it.
    PairStates(Builder& builder, Budget& budget) : builder_(&builder), budget_(&budget) {}

    [[nodiscard]] std::uint32_t size() const { return ids_.size(); }
    Pair operator[](State state) const { return pairs_[index(state)]; }

    /// The pair's state, which is added if it is new.
    State of(State first, Second second) {
        if (const std::size_t bytes = ids_.growth()) budget_->reserve(bytes);
        const std::uint64_t key = std::uint64_t{index(first)} << 32U | index(second);
        const auto [id, is_new] = ids_.insert(key, [&](std::uint32_t known) {
            return pairs_[known].first == first && pairs_[known].second == second;
        });
        if (!is_new) return State{id};
        pairs_.push_back({first, second});
        budget_->count_states(size());
        return builder_->add_state();
    }

private:
    Builder* builder_;
    Budget* budget_;
    IdTable ids_;
    Buffer<Pair> pairs_;
};

}  // namespace brzo
