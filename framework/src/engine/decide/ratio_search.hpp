#pragma once

#include "engine/decide/search.hpp"

#include <memory>

namespace brzo {

/// Whether `fuzzy` equals, or is at most, `deterministic`, however many degrees they have. It ends
/// if `fuzzy` is trim, and needs `can_push`. docs/weighted.md has the argument.
std::unique_ptr<Search> ratio_search(const Automaton& fuzzy, const Automaton& deterministic,
                                     Relation relation, Budget& budget);

}  // namespace brzo
