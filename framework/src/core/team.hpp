/// \file
/// Threads for short rounds of work.
#pragma once

#include <brzo/budget.hpp>

#include <atomic>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <thread>

namespace brzo {

/// Runs one function on several threads and waits for them, thousands of times a second.
///
/// A process-wide pool such as oneTBB's does not fit here: `compare` forks, which is safe only
/// once every thread has ended, and member k should stay on the thread whose cache holds its data.
class Team {
public:
    /// Threads start when they are first needed.
    explicit Team(unsigned size) : size_(size) {}
    Team(const Team&) = delete;
    Team& operator=(const Team&) = delete;
    ~Team();

    [[nodiscard]] unsigned size() const { return size_; }
    /// How many of them may work just now, which in a race varies.
    [[nodiscard]] unsigned available() const;

    /// Calls `work(0)` … `work(members - 1)` side by side, and rethrows the first exception.
    template <class Work>
    void run(unsigned members, const Work& work) {
        if (members == 1) return work(0U);
        run_on_threads(members, std::cref(work));
    }

    /// Calls `work(first, last)` on pieces that cover 0 … `count` − 1, minding the budget.
    void for_pieces(std::size_t count, Budget& budget,
                    const std::function<void(std::size_t, std::size_t)>& work);

private:
    struct alignas(64) Helper {
        /// The last round that was offered, taken up, and finished by the helper itself.
        std::atomic<std::uint32_t> asked{0};
        std::atomic<std::uint32_t> taken{0};
        std::atomic<std::uint32_t> answered{0};
        std::exception_ptr error;
        std::thread thread;
    };

    void run_on_threads(unsigned members, const std::function<void(unsigned)>& work);
    void hire(unsigned helpers);
    void serve(Helper& helper, unsigned member) const;

    unsigned size_;
    std::deque<Helper> helpers_;
    const std::function<void(unsigned)>* work_ = nullptr;
    std::atomic<bool> is_leaving_{false};
};

}  // namespace brzo
