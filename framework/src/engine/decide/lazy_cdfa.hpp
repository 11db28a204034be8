#pragma once

#include "engine/explore/vector_search.hpp"

namespace brzo {

/// The Nerode automaton of one side of a question, built only as far as a search comes.
class LazyCdfa {
public:
    /// Where the missing transitions lead.
    static constexpr State dead{~0U};

    LazyCdfa(const Automaton& automaton, Budget& budget)
        : search_(choose_kernel(automaton, {}, budget), 1, budget) {
        search_.add(automaton.initial());
    }

    [[nodiscard]] State start() const { return search_.size() == 0 ? dead : State{0}; }

    /// Whether the members below can tell about `state`. If not, it has done some work towards it.
    bool is_ready(State state) {
        if (state == dead || index(state) < search_.table().size()) return true;
        search_.advance();
        return false;
    }

    [[nodiscard]] Degree final(State state) const {
        return state == dead ? Degree::zero : search_.table().finals[index(state)];
    }

    [[nodiscard]] Transitions transitions(State state) const {
        return state == dead ? Transitions{} : search_.table().transitions(index(state));
    }

    /// As `Search::work`.
    [[nodiscard]] std::uint64_t work() const { return search_.work() + search_.kernel_steps(); }

private:
    VectorSearch search_;
};

}  // namespace brzo
