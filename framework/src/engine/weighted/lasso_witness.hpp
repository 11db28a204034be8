#pragma once

#include "engine/infinity/lassos.hpp"
#include "engine/weighted/drift.hpp"

namespace brzo {

/// The witness that `lasso` gives, if paths drift apart on it. Its needs are those of
/// `DriftSearch`. Only the few states on and between its cycles get a matrix.
std::optional<Witness> witness_on(const Lasso& lasso, const Automaton& automaton,
                                  DriftSearch::Goal goal, double tolerance, Budget& budget);

}  // namespace brzo
