#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// For a language that has no cdfa: how to get one for its best words. Empty where the method
/// `approximate` does not apply.
std::string advise_approximating(const Automaton& automaton, Budget& budget);

}  // namespace brzo
