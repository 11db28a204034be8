#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// Looks for a part of `word` whose repetition makes the degree in `right` fall faster than that in
/// `left`, so that their ratio tends to zero. Returns those words, as in "a (b a)^n c". The two
/// have one alphabet, and a lattice with `can_push`.
std::optional<std::string> find_vanishing_ratio(const Automaton& left, const Automaton& right,
                                                const Word& word, Budget& budget);

}  // namespace brzo
