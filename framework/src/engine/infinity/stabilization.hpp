/// \file
/// Proofs that a construction never ends, by the stabilization monoid of Leung and Simon.
/// docs/infinity.md gives the argument.
#pragma once

#include "engine/infinity/vanishing.hpp"

#include <memory>

namespace brzo {

/// On all but small automata, it tries lassos first.
class StabilizationSearch {
public:
    /// Does no work yet. Where the method does not apply, the search never finds anything.
    StabilizationSearch(Automaton automaton, Question question, Budget& budget);
    ~StabilizationSearch();

    /// Goes on until it has done `work` rough cycles in all. Throws `Infinite` with a witness.
    void search_until(std::uint64_t work) {
        if (work > work_ && !is_complete_) search(work);
    }

    /// Whether there is nothing left to find.
    [[nodiscard]] bool is_complete() const { return is_complete_; }

private:
    class Monoid;

    void search(std::uint64_t work);
    void search_lassos(std::uint64_t work);
    void search_monoid(std::uint64_t work);

    Automaton automaton_;
    Question question_;
    Budget* budget_;
    std::optional<VanishingSearch> lassos_;
    std::unique_ptr<Monoid> monoid_;
    std::vector<State> states_;
    std::uint64_t work_;
    bool is_complete_;
};

/// Lifts the default limit on degrees where the answer to `question` is provably "finite", since it
/// is only there to stop degrees that grow for ever. Nothing elsewhere, or for any other limit.
std::optional<Budget> budget_if_finite(const Automaton& automaton, Question question,
                                       Budget& budget);

}  // namespace brzo
