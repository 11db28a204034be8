#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// `automaton` with the transitions into its sink stored, as they are once it is saved and read.
/// For work whose result shows them.
Automaton with_sink_entered(const Automaton& automaton, Budget& budget);

}  // namespace brzo
