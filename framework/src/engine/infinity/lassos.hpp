/// \file
/// Words u vⁿ to try as witnesses, taken from the automaton itself. One costs about as much as
/// reading its word, so they serve at sizes where no matrix or table of vectors could be built.
#pragma once

#include "automaton/access_words.hpp"
#include "engine/infinity/turns.hpp"

#include <functional>

namespace brzo {

/// The words u vⁿ, which for every large n lead to exactly `states`. A turn leads from those to the
/// same, so a path may enter any cycle among them at any turn.
struct Lasso {
    Word before;
    Word loop;
    StateSet states;
    /// Some of those, among which are all that lie on a cycle of turns.
    StateSet core;
};

/// Offers loops of two kinds, by turns: all words from the shortest on, and a shortest cycle
/// through each transition whose degree is not one.
///
/// Each loop has an *allowance* of work, and is dropped beyond it. A round of the search ends after
/// so many allowances. If it has dropped a loop, another begins with a greater allowance.
class LassoSearch {
public:
    /// Tells whether the lasso is a witness. It may be cut short at any tick of its budget.
    using Examine = std::function<bool(const Lasso&, Budget&)>;

    /// Up to this size, the searches that use matrices are quick and find more.
    static constexpr std::size_t few_states = 64;

    /// `budget` must outlive it.
    LassoSearch(Automaton automaton, std::uint64_t allowances, Budget& budget);

    /// Goes on until it has done about `work` in all. Tells whether it has met a witness.
    bool search_until(std::uint64_t work, const Examine& examine);

    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    struct Edge {
        State source;
        Letter letter;
        State target;
    };

    struct Round {
        /// The last of the short words, as positions in `letters_`, and how long those are by now.
        std::vector<std::size_t> digits;
        std::size_t length = 0;
        std::size_t next_edge = 0;
        std::uint64_t work_on_words = 0;
        std::uint64_t work_on_cycles = 0;
        bool has_dropped = false;
    };

    void end_round();
    Word next_word();
    Word next_cycle(Budget& budget);
    bool try_loop(const Word& word, const Examine& examine, Budget& budget) const;

    Automaton automaton_;
    Budget* budget_;
    AccessWords access_;
    /// Of the transitions on cycles: the letters, the targets of each, and those not of degree one.
    std::vector<Letter> letters_;
    std::vector<StateSet> targets_;
    std::vector<Edge> fuzzy_;
    std::uint64_t allowances_;
    std::uint64_t allowance_;
    std::uint64_t work_ = 0;
    /// Nothing after the last.
    std::optional<Round> round_ = Round{};
};

}  // namespace brzo
