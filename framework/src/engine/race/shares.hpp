/// \file
/// The policy of a race: who gets the cores, and who must go when memory runs out.
#pragma once

#include "core/standing.hpp"

#include <span>
#include <vector>

namespace brzo {

/// How much time each route deserves, against the others. That grows with its weight and its odds,
/// and falls with the memory that it holds. It is never zero.
std::vector<double> prospects_of(std::span<Standing* const> routes);

/// Ends a turn, and deals out `cores` as the `threads` of the next. Over many turns each route gets
/// its due.
void deal_cores(std::span<Standing* const> routes, unsigned cores);

/// The route that would hold the most memory for its prospects, if `needy` had `more` bytes.
Standing& least_deserving(std::span<Standing* const> routes, Standing& needy, std::uint64_t more);

}  // namespace brzo
