#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// The methods that can still help with `automaton` after `proof`, and what each gives. May be
/// empty.
std::string advise(const Infinite& proof, const Automaton& automaton, Budget& budget);

}  // namespace brzo
