/// \file
/// Changes to an automaton that keep its language and never add to its vectors.
#pragma once

#include <brzo/automaton.hpp>

#include <array>

namespace brzo {

/// Merges the states that have the same final degree and, for each letter and class, the same
/// degree into that class. Nothing where no states merge, or telling takes many rounds.
std::optional<Automaton> merge_bisimilar(const Automaton& automaton, Budget& budget);

/// Whether two automata over one lattice and alphabet become equal when states are merged in that
/// way, so that they are equivalent. False also where telling takes many rounds.
bool are_bisimilar(const Automaton& left, const Automaton& right, Budget& budget);

/// Makes whatever enters a state enter all the states that it simulates too. That adds no word,
/// and vectors that differ only in simulated states become equal (Nicol and Frohme, arXiv
/// 2505.10319). Nothing where join is not idempotent, no state simulates another, or the automaton
/// is too large.
std::optional<Automaton> saturate(const Automaton& automaton, Budget& budget);

struct Reduction {
    /// The work, in the units of `Exploration::work`, after which it is worth a try.
    std::uint64_t (*cost)(const Automaton&);
    std::optional<Automaton> (*apply)(const Automaton&, Budget&);
};

/// The cheaper first.
inline constexpr std::array reductions{
    Reduction{[](const Automaton& automaton) -> std::uint64_t {
                  return 500'000 + 600 * automaton.transition_count();
              },
              merge_bisimilar},
    Reduction{[](const Automaton& automaton) -> std::uint64_t {
                  return 1'000'000 +
                         (1000 + 4 * automaton.states().size()) * automaton.transition_count();
              },
              saturate},
};

}  // namespace brzo
