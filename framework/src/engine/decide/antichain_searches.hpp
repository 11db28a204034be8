/// \file
/// The searches that keep only the vectors of one side that its earlier ones do not bound. They
/// need an idempotent join. What bounds a vector has a word that is no longer, so by length they
/// still find a shortest word.
#pragma once

#include "engine/decide/search.hpp"

#include <memory>

namespace brzo {

/// For equality. It determinizes `crisp` as far as it needs, which is cheap for a cdfa, and keeps
/// for each of its states both halves of `Bounds` on the vectors of `fuzzy`.
std::unique_ptr<Search> bounds_search(const Automaton& fuzzy, const Automaton& crisp,
                                      const Search::Plan& plan, Budget& budget);

/// For inclusion. A word's degree in `left` is the join of its paths', so it follows single paths
/// there, beside the least vectors of `right`.
std::unique_ptr<Search> inclusion_search(const Automaton& left, const Automaton& right,
                                         const Search::Plan& plan, Budget& budget);

}  // namespace brzo
