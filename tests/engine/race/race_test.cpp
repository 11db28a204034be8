#include "core/machine.hpp"
#include "support/command.hpp"
#include "support/property.hpp"

#include <brzo/detail/buffer.hpp>

#include <atomic>

namespace brzo::test {
namespace {

std::optional<Automaton> spin(Budget& budget) {
    for (;;) budget.tick();
}

std::optional<Automaton> run_out(Budget& budget) {
    budget.stop(Limit::states);
}

}  // namespace

TEST(Threads, InARaceTakeTurnsSoThatAnEndlessRouteStarvesNone) {
    Automaton prize = load_case("paper");
    const auto slow = [&](Budget& budget) {
        for (int step = 0; step < 1'000'000; ++step) budget.tick();
        return prize;
    };
    for (const unsigned threads : {1U, 2U, 8U}) {
        Budget budget({.threads = threads});
        EXPECT_EQ(
            race({{"endless", spin}, {"limited", run_out}, {"endless too", spin}, {"slow", slow}},
                 budget)
                .route,
            "slow");
    }
}

TEST(Threads, InARaceStartOnlyIfTheFirstRouteTakesAWhile) {
    Automaton prize = load_case("paper");
    std::atomic<bool> has_started{false};
    const auto second = [&](Budget& budget) {
        has_started = true;
        return spin(budget);
    };
    Budget budget({.threads = 2});
    EXPECT_EQ(race({{"quick", [&](Budget&) { return prize; }}, {"second", second}}, budget).route,
              "quick");
    EXPECT_FALSE(has_started);
}

TEST(Threads, InARaceEndWithTheLimitOrErrorThatStoppedThem) {
    Budget budget;
    EXPECT_THAT([&] { race({{"a", run_out}, {"b", run_out}}, budget); }, stops_at(Limit::states));
    const auto proves = [](Budget&) -> std::optional<Automaton> {
        throw Infinite(Infinite::Scope::every_method, "proof");
    };
    EXPECT_THROW(race({{"endless", spin}, {"proof", proves}}, budget), Infinite);
    Budget brief({.seconds = 0.01});
    EXPECT_THAT([&] { race({{"a", spin}, {"b", spin}}, brief); }, stops_at(Limit::seconds));
}

TEST(Threads, InARaceRunAgainAloneWhereMemoryWasTooLittleToShare) {
    Automaton prize = load_case("paper");
    std::atomic<int> attempts{0};
    const auto hungry = [&](Budget& budget) {
        if (attempts++ < 2) budget.stop(Limit::memory);
        return prize;
    };
    Budget budget;
    EXPECT_EQ(race({{"a", hungry}, {"b", hungry}}, budget).automaton.storage(), prize.storage());
}

TEST(Threads, InARaceStopTheHoarderAndNotTheRouteThatMeetsTheLimit) {
    SKIP_IF_SANITIZED();
    constexpr std::size_t megabyte = 1 << 20U;
    Automaton prize = load_case("paper");
    std::atomic<bool> is_hoarded{false};
    std::atomic<int> starts{0};
    const auto hoarder = [&](Budget& budget) {
        const Buffer<char> hoard(200 * megabyte, 1, budget);
        is_hoarded = true;
        return spin(budget);
    };
    const auto modest = [&](Budget& budget) {
        ++starts;
        while (!is_hoarded) budget.tick();
        budget.reserve(150 * megabyte);
        return prize;
    };
    Budget budget({.seconds = 60, .memory = used_bytes() + 300 * megabyte});
    EXPECT_EQ(race({{"hoarder", hoarder}, {"modest", modest}}, budget).route, "modest");
    EXPECT_EQ(starts, 1);
}

}  // namespace brzo::test
