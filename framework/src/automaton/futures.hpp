#pragma once

#include "lattice/costs.hpp"

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

namespace brzo {

/// `best_futures` as weights. The scale of `arithmetic` should suit the automaton's degrees.
Buffer<Weight> best_future_weights(const Automaton& automaton, CostArithmetic& arithmetic);

}  // namespace brzo
