#include "support/property.hpp"

#include <atomic>
#include <chrono>
#include <set>
#include <thread>

namespace brzo::test {
namespace {

/// Whole numbers under max and +. Each product waits a while for another thread to be in one too.
template <bool ThreadSafe>
struct Sociable {
    using Value = int;
    static constexpr bool thread_safe = ThreadSafe;
    static inline std::atomic<int> inside = 0;
    static inline std::atomic<bool> have_met = false;

    static Value zero() { return -1; }
    static Value one() { return 0; }
    static Value join(Value x, Value y) { return std::max(x, y); }
    static Value parse(std::string_view text) { return std::stoi(std::string(text)); }
    static std::string print(Value x) { return std::to_string(x); }

    static Value multiply(Value x, Value y) {
        // Long where they should meet, so that a busy machine does not fail the test.
        constexpr int most_naps = ThreadSafe ? 30'000 : 30;
        if (++inside > 1) have_met = true;
        for (int nap = 0; nap < most_naps && !have_met; ++nap) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        --inside;
        return x + y;
    }
};

template <class Definition>
bool do_threads_meet() {
    const LatticePtr lattice = make_lattice<Definition>("sociable");
    const auto square = [&] {
        EXPECT_EQ(lattice->multiply(lattice->parse("2"), lattice->parse("2")), lattice->parse("4"));
    };
    std::jthread other(square);
    square();
    other.join();
    return Definition::have_met;
}

}  // namespace

TEST(Threads, TakeTurnsInALatticeUnlessItIsThreadSafe) {
    EXPECT_FALSE(do_threads_meet<Sociable<false>>());
    EXPECT_TRUE(do_threads_meet<Sociable<true>>());
}

TEST(Threads, GetOneDegreeForEachValue) {
    constexpr std::size_t values = 5000;
    const LatticePtr lattice = host().lattice("natural");
    std::vector<std::vector<Degree>> counted(4);
    {
        std::vector<std::jthread> threads;
        threads.reserve(counted.size());
        for (std::vector<Degree>& degrees : counted) {
            threads.emplace_back([&] {
                degrees.push_back(Degree::zero);
                while (degrees.size() < values) {
                    degrees.push_back(lattice->join(degrees.back(), Degree::one));
                }
            });
        }
    }
    EXPECT_THAT(counted, testing::Each(counted.front()));
    EXPECT_EQ(std::set(counted[0].begin(), counted[0].end()).size(), values);
    for (std::size_t at = 0; at < values; at += 97) {
        EXPECT_EQ(lattice->print(counted[0][at]), std::to_string(at));
    }
}

}  // namespace brzo::test
