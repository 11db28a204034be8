/// \file
/// Finite automata, read from JFLAP 7 and 8, and written for 7. Expressions are read from 7.
#pragma once

#include <brzo/format.hpp>

namespace brzo::jflap {

Automaton read(Input& input);
void write(const Automaton& automaton, Output& output);

}  // namespace brzo::jflap
