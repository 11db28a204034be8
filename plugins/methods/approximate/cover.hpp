#pragma once

#include "table.hpp"

namespace brzo::approximate {

/// A table with no more states than `start` whose spans, like those of `start`, fit and hold the
/// span that `wanted` has for each word. It stops at `fewest` states, or after a fixed work.
Table shrink(const Table& start, const Table& wanted, const Ladder& ladder, std::size_t fewest,
             Budget& budget);

}  // namespace brzo::approximate
