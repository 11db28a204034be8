#include "engine/race/shares.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace brzo::test {
namespace {

/// What a route has reported.
struct Report {
    double weight = 1;
    double odds = -1;
    std::int64_t bytes = 0;
};

std::vector<Standing> standings_from(const std::vector<Report>& reports) {
    std::vector<Standing> routes(reports.size());
    for (std::size_t at = 0; at < routes.size(); ++at) {
        routes[at].weight = reports[at].weight;
        routes[at].odds = reports[at].odds;
        routes[at].bytes = reports[at].bytes;
    }
    return routes;
}

std::vector<Standing*> pointers_to(std::vector<Standing>& routes) {
    std::vector<Standing*> pointers;
    pointers.reserve(routes.size());
    for (Standing& route : routes) pointers.push_back(&route);
    return pointers;
}

/// The cores that each route has, in the mean over many turns.
std::vector<double> mean_cores(const std::vector<Report>& reports, unsigned cores) {
    std::vector<Standing> routes = standings_from(reports);
    constexpr int turns = 10'000;
    std::vector<double> means(routes.size());
    for (int turn = 0; turn < turns; ++turn) {
        deal_cores(pointers_to(routes), cores);
        unsigned dealt = 0;
        for (std::size_t at = 0; at < routes.size(); ++at) {
            dealt += routes[at].threads;
            means[at] += static_cast<double>(routes[at].threads) / turns;
        }
        EXPECT_EQ(dealt, cores);
    }
    return means;
}

auto are_near(const std::vector<double>& expected) {
    return testing::Pointwise(testing::DoubleNear(0.001), expected);
}

constexpr std::int64_t gigabyte = 1 << 30U;

}  // namespace

TEST(Shares, FollowTheWeightsWhereNothingElseIsKnown) {
    EXPECT_THAT(mean_cores({{.weight = 3}, {.weight = 1}}, 1), are_near({0.75, 0.25}));
    EXPECT_THAT(mean_cores({{.weight = 3}, {.weight = 1}}, 8), are_near({6, 2}));
    EXPECT_THAT(mean_cores({{}, {}, {}, {}}, 2), are_near({0.5, 0.5, 0.5, 0.5}));
}

TEST(Shares, GiveASecondCoreOnlyOnStrongEvidenceAndStarveNoRoute) {
    EXPECT_THAT(mean_cores({{.odds = 1.2}, {.odds = 1}}, 2), are_near({1, 1}));
    for (const Report& hopeless : {Report{.odds = 0}, Report{.odds = 1, .bytes = gigabyte}}) {
        const std::vector<double> means = mean_cores({{.odds = 1}, hopeless}, 2);
        EXPECT_GT(means[0], 1.8);
        EXPECT_GT(means[1], 0.01);
    }
}

TEST(Shares, TakeMemoryFromTheRouteThatHasLeastToShowForIt) {
    std::vector<Standing> routes = standings_from(
        {{.odds = 3, .bytes = 2 * gigabyte}, {.odds = 0.1, .bytes = gigabyte}, {.odds = 0.1}});
    EXPECT_EQ(&least_deserving(pointers_to(routes), routes[2], 1), &routes[1]);
    EXPECT_EQ(&least_deserving(pointers_to(routes), routes[2], 2 * gigabyte), &routes[2]);
}

}  // namespace brzo::test
