#pragma once

#include "engine/weighted/witness.hpp"

namespace brzo {

/// What `prove_no_weighted` finds, over the letters of `automaton`. Nothing where a result exists.
std::optional<Witness> find_witness(const Automaton& automaton, Budget& budget);

}  // namespace brzo
