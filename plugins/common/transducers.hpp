#pragma once

#include "common/machine.hpp"

namespace brzo::arcs {

/// Moves the output labels of `machine` into its degrees, which are then those of `transducer`.
///
/// A chain of arcs that only write becomes part of the arc that enters it, or of a final degree.
/// So what was written from a deterministic transducer is read as one.
void move_outputs_into_degrees(Machine& machine, const LatticePtr& transducer, Budget& budget);

}  // namespace brzo::arcs
