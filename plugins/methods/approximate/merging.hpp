/// \file
/// Merging the states of a cdfa, at any size.
#pragma once

#include "table.hpp"

namespace brzo::approximate {

/// Classes of states that transitions respect, and that each fit one degree.
struct Merged {
    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(spans.size()); }

    /// Classes are numbered in the order of their first states.
    std::vector<std::uint32_t> class_of;
    std::vector<State> firsts;
    std::vector<Span> spans;
};

/// In all of these `cdfa` is a result of the engine, and `ladder` has its degrees.
Merged unmerged(const Automaton& cdfa, const Ladder& ladder);

/// Joins each state to the first earlier one that allows it, as far as a fixed work goes.
Merged merge_in_order(const Automaton& cdfa, const Ladder& ladder, Budget& budget);

/// Joins all states that are equal once degrees are rounded into bins. Then it doubles the bins
/// again and again, and merges in order among the states that they make equal.
Merged merge_nearest_first(const Automaton& cdfa, const Ladder& ladder, Budget& budget);

/// The minimal cdfa once each state has the degree `label(its own)`.
Automaton relabelled(const Automaton& cdfa, const std::function<Degree(Degree)>& label,
                     Budget& budget);

Table table_of(const Automaton& cdfa, const Merged& merged);

/// With the simplest degree for each class.
Automaton automaton_of(const Automaton& cdfa, const Merged& merged, Ladder& ladder, Budget& budget);

}  // namespace brzo::approximate
