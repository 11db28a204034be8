/// \file
/// What passes between a race and the work of one of its routes. Routes are plain functions, so it
/// goes by the thread. Outside a race the functions do nothing.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <utility>

namespace brzo {

struct Stake {
    /// That of the calling thread, or null. A `Team` passes it on to its helpers.
    static Stake*& current();

    /// How many threads the route may use just now.
    std::atomic<unsigned> threads{0};
    /// As `Route::weight`.
    std::atomic<double> weight{1};
    /// What it holds in large buffers.
    std::atomic<std::int64_t> bytes{0};
    /// The last `report_odds`; negative before the first.
    std::atomic<double> odds{-1};
    /// Tries to free memory for so many bytes more by stopping another route.
    std::function<bool(std::uint64_t)> make_room;
};

/// Makes a stake that of the calling thread for a while.
class StakeScope {
public:
    explicit StakeScope(Stake& stake) : outer_(std::exchange(Stake::current(), &stake)) {}
    StakeScope(const StakeScope&) = delete;
    StakeScope& operator=(const StakeScope&) = delete;
    ~StakeScope() { Stake::current() = outer_; }

private:
    Stake* outer_;
};

/// Says how near a search looks to its end: the work that it has done over the work that it knows
/// to be left.
void report_odds(double odds);

void report_bytes(std::int64_t change);

}  // namespace brzo
