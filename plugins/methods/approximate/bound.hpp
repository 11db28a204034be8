/// \file
/// Two words need two states if some ending gives them degrees more than twice the error apart.
#pragma once

#include "table.hpp"

namespace brzo::approximate {

/// The size of a set of words of which each two are so. `cdfa` is `input` truncated at `threshold`,
/// and `ladder` has its degrees. The search ends once it has `enough`, and leaves out what does not
/// fit the limits.
std::size_t lower_bound(const Automaton& input, const Automaton& cdfa, Degree threshold,
                        const Ladder& ladder, std::size_t enough, Budget& budget);

}  // namespace brzo::approximate
