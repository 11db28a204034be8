#include "engine/race/shares.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace brzo {
namespace {

/// Odds are rough evidence: an endless search can look nearly done, and the other way round.
constexpr double worst_odds = 0.2;
constexpr double best_odds = 4;
/// A route that holds this much gets half the time, and so on, so that its memory grows with the
/// root of the time, and the routes that save memory get their chance.
constexpr double notable_bytes = 32 << 20U;
/// Two threads on one route do less than on two, so a route shares a further core with the others
/// only if this much of it is its due.
constexpr double most_of_a_core = 0.6;

/// A route's due of the cores, and how many it gets in this turn.
struct Share {
    Standing* route;
    double prospect;
    double due = 0;
    unsigned cores = 0;
};

std::vector<Share> shares_of(std::span<Standing* const> routes, unsigned cores) {
    const std::vector<double> prospects = prospects_of(routes);
    std::vector<Share> shares;
    for (Standing* route : routes) shares.push_back({route, prospects[shares.size()]});
    std::ranges::stable_sort(shares, std::greater{}, &Share::prospect);
    double cores_left = cores;
    double prospects_left = std::accumulate(prospects.begin(), prospects.end(), 0.0);
    for (Share& share : shares) {
        double due = cores_left * (share.prospect / std::max(prospects_left, share.prospect));
        if (due > 1 && due - std::floor(due) < most_of_a_core) due = std::floor(due);
        share.due = due;
        cores_left -= due;
        prospects_left -= share.prospect;
    }
    return shares;
}

}  // namespace

std::vector<double> prospects_of(std::span<Standing* const> routes) {
    double best = -1;
    for (const Standing* route : routes) best = std::max(best, route->odds.load());
    std::vector<double> prospects;
    prospects.reserve(routes.size());
    for (const Standing* route : routes) {
        const double own = route->odds;
        // A route that gives no evidence keeps its weight against the best.
        const double odds = std::clamp(own < 0 ? best : own, worst_odds, best_odds);
        prospects.push_back(route->weight * odds * odds / (1 + route->held() / notable_bytes));
    }
    return prospects;
}

void deal_cores(std::span<Standing* const> routes, unsigned cores) {
    std::vector<Share> shares = shares_of(routes, cores);
    for (Share& share : shares) {
        share.cores = static_cast<unsigned>(share.due);
        share.route->credit += share.due - share.cores;
        cores -= std::min(cores, share.cores);
    }
    // The cores that are left go round among those who are due a part of one.
    for (; cores > 0; --cores) {
        Share& next = *std::ranges::max_element(shares, {}, [](const Share& share) {
            return std::pair(share.cores < share.due, share.route->credit);
        });
        ++next.cores;
        --next.route->credit;
    }
    for (const Share& share : shares) share.route->threads = share.cores;
}

Standing& least_deserving(std::span<Standing* const> routes, Standing& needy, std::uint64_t more) {
    needy.bytes += static_cast<std::int64_t>(more);
    std::vector<double> waste = prospects_of(routes);
    for (std::size_t at = 0; at < routes.size(); ++at) waste[at] = routes[at]->held() / waste[at];
    needy.bytes -= static_cast<std::int64_t>(more);
    return *routes[static_cast<std::size_t>(std::ranges::max_element(waste) - waste.begin())];
}

}  // namespace brzo
