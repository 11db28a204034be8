/// \file
/// Methods and proofs trust what a lattice declares, so a run first gives that a quick trial.
#pragma once

#include <brzo/automaton.hpp>

#include <initializer_list>

namespace brzo {

/// Tries the laws of a lattice that is not shipped on the degrees of `automata`, which are over
/// it, and on some that they generate. Throws `BrokenLaw`. Passing proves nothing.
/// A thread that asks again about the automaton that it asked about last pays nothing.
void try_laws(std::initializer_list<Automaton> automata, Budget& budget);

}  // namespace brzo
