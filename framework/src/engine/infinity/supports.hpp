#pragma once

#include "core/hash.hpp"

#include <brzo/automaton.hpp>

#include <deque>

namespace brzo {

/// The sets of states that words lead to, whatever their degrees. It finds each step when asked.
class Supports {
public:
    using Id = std::uint32_t;
    static constexpr Id empty = 0;

    struct Step {
        Letter letter;
        Id target;
    };

    Supports(Automaton automaton, Budget& budget);

    /// `states` are in order.
    Id add(std::span<const State> states);
    /// Valid until a set is added.
    std::span<const State> operator[](Id id) const { return sets_[id]; }

    [[nodiscard]] bool is_final(Id id) const;
    [[nodiscard]] bool includes(Id id, Id part) const;

    /// Those that do not lead to the empty set, in the order of their letters.
    const std::vector<Step>& steps(Id id);
    Id after(Id id, Letter letter);
    Id after(Id id, const Word& word);

    /// A shortest word that leads from `id` to a final state. There must be one.
    [[nodiscard]] Word ending(Id id) const;
    /// A short word that leads to a final state from `states`, but not from `others`. Needs a trim
    /// automaton.
    std::optional<Word> ending_of_only(std::span<const State> states,
                                       std::span<const State> others);

private:
    Automaton automaton_;
    Budget* budget_;
    ArraySet<State> sets_;
    std::deque<std::optional<std::vector<Step>>> steps_;
};

}  // namespace brzo
