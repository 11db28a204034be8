/// \file
/// Mata's `@NFA-explicit`, and the `@NFA` of VATA's `.vtf` that it grew out of.
#pragma once

#include <brzo/format.hpp>

namespace brzo::mata {

Automaton read(Input& input);
void write(const Automaton& automaton, Output& output);

}  // namespace brzo::mata
