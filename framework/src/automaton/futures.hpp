#pragma once

#include "lattice/costs.hpp"

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

namespace brzo {

/// A useful cycle is above one.
class NoBestWord : public Unsupported {
public:
    using Unsupported::Unsupported;
};

/// `best_futures` as weights. The scale of `arithmetic` should suit the automaton's degrees.
Buffer<Weight> best_future_weights(const Automaton& automaton, CostArithmetic& arithmetic);

/// Likewise for a deterministic automaton, the degree of the first word from each state that is
/// not zero, by length and then by alphabet (Eisner). Needs a lattice without zero divisors.
Buffer<Weight> first_word_weights(const Automaton& automaton, CostArithmetic& arithmetic);

/// Likewise the common factor of all words from each state. It may never settle.
Buffer<Weight> common_factor_weights(const Automaton& automaton, CostArithmetic& arithmetic);

}  // namespace brzo
