/// \file
/// What passes between a race and the work of one of its routes. Routes are plain functions, so it
/// goes by the thread. Outside a race the functions do nothing.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <utility>

namespace brzo {

/// How a route that is running stands in its race.
struct Standing {
    /// That of the calling thread, or null. A `Team` passes it on to its helpers.
    static Standing*& current();

    /// `bytes`, or 0 where the route has freed more than it took itself.
    [[nodiscard]] double held() const { return std::max(0.0, static_cast<double>(bytes)); }

    /// As `Route::weight`.
    std::atomic<double> weight{1};
    /// The last `report_odds`; negative before the first.
    std::atomic<double> odds{-1};
    /// What it holds in large buffers.
    std::atomic<std::int64_t> bytes{0};

    /// How many threads the route may use just now, and the turns on a core that it is owed.
    std::atomic<unsigned> threads{0};
    double credit = 0;
    /// Tries to free memory for so many bytes more by stopping another route.
    std::function<bool(std::uint64_t)> make_room{};
};

/// Makes a standing that of the calling thread for a while.
class StandingScope {
public:
    explicit StandingScope(Standing& standing)
        : outer_(std::exchange(Standing::current(), &standing)) {}
    StandingScope(const StandingScope&) = delete;
    StandingScope& operator=(const StandingScope&) = delete;
    ~StandingScope() { Standing::current() = outer_; }

private:
    Standing* outer_;
};

/// Says how near a search looks to its end: the work that it has done over the work that it knows
/// to be left.
void report_odds(double odds);

void report_bytes(std::int64_t change);

}  // namespace brzo
