/// \file
/// Where ⊗ is the minimum, a fuzzy automaton comes apart into classical ones, one for each degree.
#pragma once

#include <brzo/automaton.hpp>

#include <span>

namespace brzo {

/// The degrees of `automaton`, the least first, if ⊗ is the minimum on them, as over `godel`.
std::optional<std::vector<Degree>> cut_levels(const Automaton& automaton, Budget& budget);

/// The useful part of `automaton` with the degrees from `least` up made one, and the others zero.
/// Where it has `cut_levels`, this accepts the words of at least that degree.
Automaton crisp_cut(const Automaton& automaton, Degree least, Budget& budget);

/// A cut, as a deterministic automaton.
struct Cut {
    Degree least;
    Automaton dfa;
};

/// The cdfa that gives a word the greatest of the levels whose cuts accept it. `cuts` are those of
/// `automaton`, the least first. Where each is minimal, so is the result.
Automaton join_cuts(const Automaton& automaton, std::span<const Cut> cuts, Budget& budget);

}  // namespace brzo
