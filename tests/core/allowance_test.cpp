#include "core/allowance.hpp"

#include "core/hash.hpp"
#include "core/machine.hpp"
#include "core/team.hpp"
#include "support/command.hpp"
#include "support/property.hpp"

namespace brzo::test {
namespace {

constexpr std::uint64_t allowed_steps = 1'000'000;

void tick_for_ever(Budget& budget) {
    for (;;) budget.tick();
}

}  // namespace

TEST(Allowance, GivesUpWorkThatOutrunsIt) {
    Budget budget;
    budget.tick(5 * allowed_steps);
    EXPECT_TRUE(budget.try_within(allowed_steps, [](Budget& part) { part.tick(allowed_steps); }));
    std::uint64_t done = 0;
    EXPECT_FALSE(budget.try_within(allowed_steps, [&](Budget& part) {
        for (;; ++done) part.tick();
    }));
    EXPECT_GE(done, allowed_steps);
    EXPECT_LT(done, allowed_steps + allowed_steps / 10);
}

TEST(Threads, ShareOneAllowance) {
    const auto fits = [](std::uint64_t steps_a_thread) {
        return Budget().try_within(allowed_steps, [&](Budget& part) {
            Team(4).run(4, [&](unsigned /*member*/) {
                Budget own = part;
                for (std::uint64_t step = 0; step < steps_a_thread; ++step) own.tick();
            });
        });
    };
    EXPECT_TRUE(fits(allowed_steps / 5));
    EXPECT_FALSE(fits(allowed_steps / 3));
}

TEST(Allowance, WithinAnotherEndsAtTheLesser) {
    const auto outer_ends = [](std::uint64_t outer, std::uint64_t inner) {
        return Budget().try_within(
            outer, [&](Budget& part) { EXPECT_FALSE(part.try_within(inner, tick_for_ever)); });
    };
    EXPECT_TRUE(outer_ends(2 * allowed_steps, allowed_steps));
    EXPECT_FALSE(outer_ends(allowed_steps, 2 * allowed_steps));
}

TEST(Allowance, PassesOnLimitsButOnTheSideOnlyThatOnTime) {
    const Budget budget({.states = 10});
    const auto too_many = [](Budget& part) { part.count_states(11); };
    const auto too_long = [](Budget& part) { part.stop(Limit::seconds); };
    EXPECT_THAT([&] { budget.try_within(allowed_steps, too_many); }, stops_at(Limit::states));
    EXPECT_FALSE(try_on_the_side(allowed_steps, budget, too_many));
    EXPECT_THAT([&] { try_on_the_side(allowed_steps, budget, too_long); },
                stops_at(Limit::seconds));
}

TEST(Tables, AskTheBudgetBeforeTheyGrow) {
    SKIP_IF_SANITIZED();
    // Nothing ticks here, and either would take several times as much.
    const auto fill = [](auto insert) {
        for (std::uint32_t at = 0; at < 4'000'000; ++at) insert(at);
    };
    Budget budget({.memory = used_bytes() + (8 << 20U)});
    EXPECT_THAT(
        [&] {
            ArraySet<std::uint32_t> arrays(budget);
            fill([&](std::uint32_t at) { arrays.insert({&at, 1}); });
        },
        stops_at(Limit::memory));
    using Pairs = PairTable<IdPair<State, Letter>>;
    EXPECT_THAT(
        [&] {
            Pairs pairs(budget);
            fill([&](std::uint32_t at) { pairs.insert({State{at}, Letter{}}); });
        },
        stops_at(Limit::memory));
}

}  // namespace brzo::test
