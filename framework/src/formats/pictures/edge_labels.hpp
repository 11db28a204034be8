/// \file
/// The letters of an edge in few words: `a–z` for a run of characters, and `Σ − {a}` for nearly
/// all.
#pragma once

#include <brzo/automaton.hpp>

#include <functional>
#include <span>

namespace brzo {

/// Puts a degree to the text of one letter or several.
using WithDegree = std::function<std::string(const std::string& letters, Degree)>;

/// The label of parallel `transitions`, in the order of the alphabet.
std::string edge_label(std::span<const Transition> transitions, const Alphabet& alphabet,
                       const WithDegree& with_degree);

}  // namespace brzo
