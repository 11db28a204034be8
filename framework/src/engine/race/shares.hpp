/// \file
/// The policy of a race: who gets the cores, and who must go when memory runs out.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace brzo {

/// What is known of a route that is running.
struct Standing {
    double weight = 1;
    /// As `Stake::odds`.
    double odds = -1;
    double bytes = 0;

    /// Its due of the cores, how many it has in this turn, and the turns on a core that it is owed.
    double due = 0;
    unsigned cores = 0;
    double credit = 0;
};

/// How much time each route deserves, against the others. That grows with its weight and its odds,
/// and falls with the memory that it holds. It is never zero.
std::vector<double> prospects_of(std::span<Standing* const> routes);

/// Ends a turn, and deals out `cores` for the next. Over many turns each route gets its due.
void deal_cores(std::span<Standing* const> routes, unsigned cores);

/// The position of the route that holds the most memory for its prospects.
std::size_t least_deserving(std::span<Standing* const> routes);

}  // namespace brzo
