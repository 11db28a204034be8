/// \file
/// Proofs that a construction never ends, by the stabilization monoid of Leung and Simon.
/// docs/infinity.md gives the argument.
#pragma once

#include <brzo/automaton.hpp>

#include <memory>

namespace brzo {

/// What might be infinite.
enum class Question : std::uint8_t {
    forward,   ///< The set of vectors σu.
    backward,  ///< The set of vectors τu.
    language,  ///< The set of degrees of words, and with it every cdfa.
};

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

    Automaton automaton_;
    Question question_;
    Budget* budget_;
    std::unique_ptr<Monoid> monoid_;
    std::vector<State> states_;
    std::uint64_t work_;
    bool is_complete_;
};

}  // namespace brzo
