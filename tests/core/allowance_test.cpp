#include "core/allowance.hpp"

#include "support/property.hpp"

namespace brzo::test {

TEST(Allowance, GivesUpWorkThatOutrunsItOrMeetsALimit) {
    constexpr std::uint64_t allowed = 1'000'000;
    Budget budget({.states = 10});
    budget.tick(5 * allowed);
    EXPECT_TRUE(try_within(allowed, budget, [](Budget& part) { part.tick(allowed); }));
    std::uint64_t done = 0;
    EXPECT_FALSE(try_within(allowed, budget, [&](Budget& part) {
        for (; done < 10 * allowed; ++done) part.tick();
    }));
    EXPECT_THAT(done, testing::AllOf(testing::Ge(allowed), testing::Lt(allowed + allowed / 10)));
    EXPECT_FALSE(try_within(allowed, budget, [](Budget& part) { part.count_states(11); }));
}

TEST(Allowance, PassesOnTheLimitOnTime) {
    Budget budget;
    EXPECT_THAT([&] { try_within(1, budget, [](Budget& part) { part.stop(Limit::seconds); }); },
                stops_at(Limit::seconds));
}

}  // namespace brzo::test
