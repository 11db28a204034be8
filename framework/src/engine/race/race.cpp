#include <brzo/engine.hpp>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>

namespace brzo {
namespace {

/// Unwinds a route that has lost. It is no `std::exception`, so that no route catches it by
/// mistake.
struct Overtaken {};

/// Lets only so many threads run at once, in the order in which they ask. Routes are plain
/// functions, and a thread each is what lets them pause.
class Turns {
public:
    explicit Turns(std::size_t at_once) : admitted_(at_once) {}

    void take() {
        std::unique_lock lock(mutex_);
        const std::size_t ticket = tickets_++;
        changed_.wait(lock, [&] { return ticket < admitted_; });
    }

    void give_back() {
        {
            const std::scoped_lock lock(mutex_);
            ++admitted_;
        }
        changed_.notify_all();
    }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::size_t tickets_ = 0;
    std::size_t admitted_;
};

class Race {
public:
    Race(const std::vector<Route>& routes, Budget& budget)
        : routes_(&routes),
          budget_(&budget),
          turns_(budget.limits().threads),
          limits_(routes.size()),
          was_crowded_(routes.size()),
          running_(routes.size()) {}

    Winner run() {
        run_together();
        // Memory that was too little to share may be enough for one route.
        for (std::size_t route = 0; route < routes_->size() && !over_; ++route) {
            if (!was_crowded_[route]) continue;
            running_ = 1;
            attempt(route, budget_->share(budget_->limits().threads, {}));
        }
        if (error_) std::rethrow_exception(error_);
        if (winner_) return std::move(*winner_);
        for (const std::optional<LimitReached>& reached : limits_) {
            if (reached) throw LimitReached(*reached);
        }
        throw Error("every route gave up");
    }

private:
    void start_others() {
        for (std::size_t route = 1; route < routes_->size(); ++route) {
            try {
                threads_.emplace_back([this, route] { compete(route); });
            } catch (const std::system_error&) {
                const std::scoped_lock lock(mutex_);  // No more threads: it runs afterwards.
                was_crowded_[route] = true;
                --running_;
            }
        }
    }

    /// The first route has a head start, since on a small input it ends before a thread could
    /// have started.
    void run_together() {
        constexpr int head_start = 8;
        int polls = 0;
        compete(0, [&] {
            if (++polls == head_start) start_others();
        });
        if (polls < head_start && !over_) start_others();
        threads_.clear();
    }

    void compete(std::size_t route, const std::function<void()>& also_on_poll = [] {}) {
        using Clock = std::chrono::steady_clock;
        // Short turns let a quick route end soon, and long ones keep its data in the cache.
        constexpr double first_turn = 0.25;
        constexpr double longest_turn = 4;
        double milliseconds = first_turn;
        Clock::time_point turn_ends;
        const auto take_turn = [&] {
            turns_.take();
            turn_ends = Clock::now() + std::chrono::microseconds(static_cast<long>(
                                           1000 * milliseconds * (*routes_)[route].weight));
            milliseconds = std::min(2 * milliseconds, longest_turn);
        };
        const auto share = static_cast<unsigned>(budget_->limits().threads / routes_->size());
        const auto on_poll = [&, own_thread = std::this_thread::get_id()] {
            if (over_) throw Overtaken{};
            if (std::this_thread::get_id() != own_thread) return;  // One of the route's helpers.
            also_on_poll();
            if (share == 0 && Clock::now() > turn_ends) {
                turns_.give_back();
                take_turn();
            }
        };
        take_turn();
        if (!over_) attempt(route, budget_->share(share, on_poll));
        turns_.give_back();
    }

    void attempt(std::size_t route, Budget budget) {
        const Route& own = (*routes_)[route];
        std::optional<Automaton> result;
        std::optional<LimitReached> reached;
        std::exception_ptr error;
        try {
            budget.begin(own.name + " route");
            try {
                result = own.run(budget);
            } catch (const std::bad_alloc&) {
                budget.stop(Limit::memory);
            }
        } catch (const Overtaken&) {
            return;
        } catch (const LimitReached& limit) {
            reached = limit;
            if (limit.limit() == Limit::seconds) error = std::current_exception();
        } catch (...) {
            error = std::current_exception();
        }
        const std::scoped_lock lock(mutex_);
        was_crowded_[route] = --running_ > 0 && reached && reached->limit() == Limit::memory;
        limits_[route] = reached;
        if (over_ || (!result && !error)) return;
        over_ = true;
        error_ = error;
        if (result) winner_ = {own.name, std::move(*result)};
    }

    const std::vector<Route>* routes_;
    Budget* budget_;
    Turns turns_;
    std::atomic<bool> over_{false};
    std::mutex mutex_;
    std::vector<std::optional<LimitReached>> limits_;
    std::vector<bool> was_crowded_;
    std::size_t running_;
    std::optional<Winner> winner_;
    std::exception_ptr error_;
    std::vector<std::jthread> threads_;
};

}  // namespace

Winner race(const std::vector<Route>& routes, Budget& budget) {
    if (routes.empty()) throw Error("a race needs a route");
    return Race(routes, budget).run();
}

}  // namespace brzo
