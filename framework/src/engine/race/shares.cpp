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

void work_out_dues(std::span<Standing* const> routes, unsigned cores) {
    const std::vector<double> prospects = prospects_of(routes);
    std::vector<std::size_t> order(routes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t at) { return prospects[at]; });
    double cores_left = cores;
    double prospects_left = std::accumulate(prospects.begin(), prospects.end(), 0.0);
    for (const std::size_t at : order) {
        double due = prospects_left > prospects[at] ? cores_left * prospects[at] / prospects_left
                                                    : cores_left;
        if (due > 1 && due - std::floor(due) < most_of_a_core) due = std::floor(due);
        routes[at]->due = due;
        cores_left -= due;
        prospects_left -= prospects[at];
    }
}

}  // namespace

std::vector<double> prospects_of(std::span<Standing* const> routes) {
    double best = -1;
    for (const Standing* route : routes) best = std::max(best, route->odds);
    std::vector<double> prospects;
    prospects.reserve(routes.size());
    for (const Standing* route : routes) {
        // A route that gives no evidence keeps its weight against the best.
        const double odds = std::clamp(route->odds < 0 ? best : route->odds, worst_odds, best_odds);
        prospects.push_back(route->weight * odds * odds / (1 + route->bytes / notable_bytes));
    }
    return prospects;
}

void deal_cores(std::span<Standing* const> routes, unsigned cores) {
    work_out_dues(routes, cores);
    for (Standing* route : routes) {
        route->cores = static_cast<unsigned>(route->due);
        route->credit += route->due - route->cores;
        cores -= std::min(cores, route->cores);
    }
    // The cores that are left go round among those who are due a part of one.
    for (; cores > 0; --cores) {
        Standing* const next = *std::ranges::max_element(routes, {}, [](const Standing* route) {
            return std::pair(route->cores < route->due, route->credit);
        });
        ++next->cores;
        --next->credit;
    }
}

std::size_t least_deserving(std::span<Standing* const> routes) {
    std::vector<double> waste = prospects_of(routes);
    for (std::size_t at = 0; at < routes.size(); ++at) waste[at] = routes[at]->bytes / waste[at];
    return static_cast<std::size_t>(std::ranges::max_element(waste) - waste.begin());
}

}  // namespace brzo
