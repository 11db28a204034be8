#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// The useful part of a deterministic automaton, with its degrees moved so that states whose
/// futures differ by a factor get the same future. Needs `can_minimize_weighted`.
Automaton push_deterministic(const Automaton& automaton, Budget& budget);

/// What that does with a transducer. Throws `InputError` where a useful degree has two strings.
Automaton push_transducer(const Automaton& transducer, Budget& budget);

/// The error for a quotient that pushing needs, and that the lattice lacks.
Unsupported indivisible(Degree x, Degree y, const Lattice& lattice);

}  // namespace brzo
