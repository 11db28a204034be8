/// \file
/// Why no deterministic transducer exists, in words.
#pragma once

#include "engine/outputs/delay_search.hpp"

namespace brzo {

/// Works two outputs of `input` out afresh, so that no fault of a search can pass for a proof.
Infinite two_outputs(const Word& input, const Automaton& transducer, Budget& budget);

Infinite outputs_drift(const Parting& parting, const Automaton& transducer);

}  // namespace brzo
