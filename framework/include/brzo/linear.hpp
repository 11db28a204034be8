/// \file
/// Linear algebra on automata whose paths add up. docs/sums.md has the arguments.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// Whether the lattice is an exact field, or is `numeric` and so lies within one.
bool is_linear(const Lattice& lattice);

/// An equivalent automaton with the fewest states of any (Schützenberger): `automaton` itself, if
/// it is one. Throws `Unsupported` unless the lattice is a field.
Automaton reduce_linearly(const Automaton& automaton, Budget& budget);

/// The minimal cdfa, by Nerode's construction on the reduced automaton. It ends whenever there is
/// one, and may else throw `Infinite`. Throws `Unsupported` unless the lattice `is_linear`.
Automaton explore_linearly(const Automaton& automaton, Budget& budget);

/// The same with factorized vectors, over a field. The result has the fewest states of any
/// deterministic automaton, but is not pushed.
Automaton factorize_linearly(const Automaton& automaton, Budget& budget);

/// Throws `Infinite` if a bounded search finds a loop which shows that the language has no cdfa.
/// It finds none unless the lattice is `numeric`. It needs no reduction, so it suits any size.
void refute_cdfa(const Automaton& automaton, Budget& budget);

/// The same for deterministic automata with degrees on their transitions.
void refute_weighted(const Automaton& automaton, Budget& budget);

}  // namespace brzo
