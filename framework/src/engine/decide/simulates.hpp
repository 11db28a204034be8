#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// Whether `right` can answer each initial state, transition and final degree of `left` with one
/// of no lesser degree, for ever. Then no word has a greater degree in `left`. Where join is not
/// idempotent, no answer may serve twice. The two have one alphabet, and an ordered lattice.
bool simulates(const Automaton& right, const Automaton& left, Budget& budget);

}  // namespace brzo
