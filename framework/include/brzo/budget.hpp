/// \file
/// Limits on a run. Determinization often diverges, so every loop reports to a `Budget`.
#pragma once

#include <brzo/error.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <string>

namespace brzo {

/// Half of what the machine, the control group and `ulimit -v` leave to this process, in bytes.
std::uint64_t default_memory_limit();

/// The number of cores that this process may use, by its affinity and its control group's quota.
unsigned default_thread_count();

struct Limits {
    /// The most states that an automaton can have.
    static constexpr std::uint64_t most_states = 2'000'000'000;

    /// States of any one automaton that is built, intermediate ones included.
    std::uint64_t states = most_states;
    double seconds = std::numeric_limits<double>::infinity();
    /// Resident bytes of the process, beyond those it had when the library was loaded.
    std::uint64_t memory = default_memory_limit();
    /// Bits of any one computed degree.
    std::uint64_t degree_size = 4096;
    unsigned threads = default_thread_count();
};

/// Watches one run. Its members throw `LimitReached` or `Interrupted`; let these pass.
///
/// A budget belongs to one thread. Give another thread a copy, which shares the clock.
class Budget {
public:
    /// Starts the clock.
    explicit Budget(const Limits& limits = {});

    [[nodiscard]] const Limits& limits() const { return limits_; }
    [[nodiscard]] double elapsed_seconds() const;

    /// The steps that were accounted for by this budget, and by those that it is a copy of.
    [[nodiscard]] std::uint64_t steps() const {
        return static_cast<std::uint64_t>(granted_ - credit_);
    }

    /// Accounts for `work` simple steps, and now and then checks time, memory and Ctrl-C.
    /// Cheap enough for an inner loop.
    void tick(std::size_t work = 1) {
        credit_ -= static_cast<std::int64_t>(work);
        if (credit_ < 0) poll();
    }

    /// Checks time, memory and Ctrl-C now. For a loop that waits more than it works.
    void poll();

    /// Reports that the automaton under construction has `count` states by now.
    void count_states(std::uint64_t count);

    /// Checks that `bytes` more fit. Call it before a large allocation.
    void reserve(std::uint64_t bytes);

    /// Checks the size of a computed degree.
    void check_degree_size(std::uint64_t bits) const;

    /// Names the part of the work that starts now, such as "second pass", for messages. Returns
    /// the name that it had before.
    std::string begin(std::string stage);

    /// How far the run is, in words.
    [[nodiscard]] std::string progress() const;

    /// A copy for a part of the work, on `threads` threads. It calls `on_poll`, which may block
    /// or throw, whenever it checks the limits.
    [[nodiscard]] Budget share(unsigned threads, std::function<void()> on_poll) const;

    /// A copy for work whose degrees are known to stop growing.
    [[nodiscard]] Budget without_limit_on_degrees() const;

    /// Calls `work` with a copy, and gives it up once that and its own copies, on whatever threads,
    /// have ticked more than about `steps` in all. Tells whether the work came to its end.
    /// Limits end it as they would any other. No copy may be used afterwards.
    bool try_within(std::uint64_t steps, const std::function<void(Budget&)>& work) const;

    /// Ends the run at `limit`.
    [[noreturn]] void stop(Limit limit) const;

private:
    struct Clock;

    /// A copy that tells `watcher` at each check how many steps it has ticked since the last.
    [[nodiscard]] Budget watched_by(std::function<void(std::uint64_t)> watcher) const;
    void check_memory(std::uint64_t more) const;

    Limits limits_;
    std::shared_ptr<Clock> clock_;
    std::function<void(std::uint64_t)> on_poll_;
    std::string stage_;
    std::uint64_t states_ = 0;
    /// The steps left until the next check, and all the credit that there has been.
    std::int64_t credit_ = 0;
    std::int64_t granted_ = 0;
    /// The steps that `on_poll_` has been told of.
    std::uint64_t reported_ = 0;
};

/// Makes every budget throw `Interrupted`, or stop doing so. Safe in a signal handler.
void set_interrupted(bool interrupted) noexcept;

}  // namespace brzo
