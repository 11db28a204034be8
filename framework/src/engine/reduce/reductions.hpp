/// \file
/// Changes to an automaton that keep its language and never add to its vectors.
#pragma once

#include <brzo/automaton.hpp>

#include <array>

namespace brzo {

/// Merges each class of states into its first member. Classes are numbered in the order of those.
Automaton merge_classes(const Automaton& automaton, const std::vector<std::uint32_t>& class_of,
                        Budget& budget);

/// A class for each state, shared by those that have the same final degree and, for each letter and
/// class, the same degree into that class.
std::vector<std::uint32_t> bisimilar_classes(const Automaton& automaton, Budget& budget);

/// Merges those classes. Nothing where no states merge.
std::optional<Automaton> merge_bisimilar(const Automaton& automaton, Budget& budget);

/// Whether two automata over one lattice and alphabet become equal when states are merged in that
/// way, so that they are equivalent.
bool are_bisimilar(const Automaton& left, const Automaton& right, Budget& budget);

/// Makes whatever enters a state enter all the states that it simulates too. That adds no word,
/// and vectors that differ only in simulated states become equal (Nicol and Frohme, arXiv
/// 2505.10319). Nothing where join is not idempotent, no state simulates another, or too many
/// do.
std::optional<Automaton> saturate(const Automaton& automaton, Budget& budget);

struct Reduction {
    /// What it is expected to cost, in rough cycles.
    std::uint64_t (*price)(const Automaton&);
    std::optional<Automaton> (*apply)(const Automaton&, Budget&);
};

inline std::uint64_t bisimulation_price(const Automaton& automaton) {
    constexpr std::uint64_t starting_over = 500'000;
    constexpr std::uint64_t each_transition = 600;
    return starting_over + each_transition * automaton.transition_count();
}

inline std::uint64_t simulation_price(const Automaton& automaton) {
    constexpr std::uint64_t starting_over = 1'000'000;
    constexpr std::uint64_t each_transition = 1000;
    constexpr std::uint64_t each_state_and_transition = 4;
    return starting_over +
           (each_transition + each_state_and_transition * automaton.states().size()) *
               automaton.transition_count();
}

/// The cheaper first.
inline constexpr std::array reductions{Reduction{bisimulation_price, merge_bisimilar},
                                       Reduction{simulation_price, saturate}};

}  // namespace brzo
