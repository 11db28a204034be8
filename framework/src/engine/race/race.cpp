/// \file
/// Routes are plain functions, and a thread each is what lets them pause. There is no referee:
/// whichever route first notices that a turn is over deals out the next.
#include <brzo/engine.hpp>

#include "core/quantity.hpp"
#include "core/supervisor.hpp"
#include "engine/race/shares.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <ranges>
#include <system_error>
#include <thread>

namespace brzo {
namespace {

using Clock = std::chrono::steady_clock;

/// Short turns let a quick route end soon, and long ones keep its data in the cache.
constexpr std::chrono::microseconds first_turn{250};
constexpr std::chrono::microseconds longest_turn{4000};

/// Unwinds a route that has lost, or that must give up its memory. It is no `std::exception`, so
/// that no route catches it by mistake.
struct Dismissed {};

enum class Phase : std::uint8_t {
    unstarted,
    running,
    /// It ran out of memory that others held, and starts again once they have freed it.
    crowded_out,
    done,
};

struct RunningRoute : Standing {
    const Route* given = nullptr;
    Phase phase = Phase::unstarted;
    bool has_thread = false;
    std::atomic<bool> is_dismissed{false};
    std::condition_variable woken;
    /// What the others held when it was crowded out.
    double crowd = 0;
    std::optional<LimitReached> limit;
};

class Race {
public:
    Race(const std::vector<Route>& routes, Budget& budget)
        : budget_(&budget), routes_(routes.size()) {
        for (std::size_t at = 0; at < routes.size(); ++at) {
            RunningRoute& route = routes_[at];
            route.given = &routes[at];
            route.weight = routes[at].weight;
            route.make_room = [this, &route](auto more) { return make_room(route, more); };
        }
    }

    Winner run() {
        start(routes_[0]);
        compete(routes_[0]);
        join_threads();
        // Those for which the system had no thread.
        for (RunningRoute& route : routes_) {
            if (route.phase != Phase::unstarted || is_over_) continue;
            start(route);
            compete(route);
        }
        if (error_) std::rethrow_exception(error_);
        if (winner_) return std::move(*winner_);
        for (const RunningRoute& route : routes_) {
            if (route.limit) throw LimitReached(*route.limit);
        }
        throw Error("every route gave up");
    }

private:
    void start(RunningRoute& route) {
        const std::scoped_lock lock(mutex_);
        route.phase = Phase::running;
        route.has_thread = true;
        deal();
    }

    /// A thread may start others until it ends.
    void join_threads() {
        for (std::unique_lock lock(mutex_); !threads_.empty(); lock.lock()) {
            std::jthread thread = std::move(threads_.back());
            threads_.pop_back();
            lock.unlock();
            thread.join();
        }
    }

    /// Needs the lock.
    void start_others() {
        if (std::exchange(have_others_started_, true)) return;
        for (RunningRoute& route : routes_ | std::views::drop(1)) route.phase = Phase::running;
    }

    /// Gives a thread to each route whose first turn has come, which in a short race most never
    /// see. False where one had to leave the field for want of it. Needs the lock.
    bool start_threads() {
        for (RunningRoute& route : routes_) {
            if (route.threads == 0 || route.has_thread || is_over_) continue;
            try {
                threads_.emplace_back([this, &route, supervisor = Supervisor::current()] {
                    Supervisor::current() = supervisor;
                    compete(route);
                });
                route.has_thread = true;
            } catch (const std::system_error&) {
                route.phase = Phase::unstarted;
                route.threads = 0;
                return false;
            }
        }
        return true;
    }

    /// The routes that are running. Needs the lock.
    std::vector<Standing*> field() {
        std::vector<Standing*> running;
        for (RunningRoute& route : routes_) {
            if (route.phase == Phase::running) running.push_back(&route);
        }
        return running;
    }

    /// Needs the lock.
    void deal() {
        do {
            // Those who crowded it out may have left for want of a thread.
            const auto waiting =
                std::ranges::find(routes_, Phase::crowded_out, &RunningRoute::phase);
            if (waiting != routes_.end() && field().empty()) waiting->phase = Phase::running;
            const std::vector<Standing*> running = field();
            if (running.empty()) return;
            deal_cores(running, budget_->limits().threads);
        } while (!start_threads());
        for (RunningRoute& route : routes_) {
            if (route.threads != 0) route.woken.notify_all();
        }
        turn_ends_ = Clock::now() + turn_;
        turn_ = std::min(turn_ + turn_ / 4, longest_turn);
    }

    /// What a route's own thread does whenever its budget checks the limits.
    void take_turns(RunningRoute& route) {
        // The first route has a head start, since on a small input it ends before a thread could
        // have started.
        constexpr int head_start = 8;
        const bool starts_others = &route == &routes_[0] && ++first_polls_ == head_start;
        if (!starts_others && route.threads != 0 && Clock::now() < turn_ends_.load()) return;
        std::unique_lock lock(mutex_);
        if (starts_others) start_others();
        if (starts_others || Clock::now() >= turn_ends_.load()) deal();
        await_turn(route, lock);
    }

    static void await_turn(RunningRoute& route, std::unique_lock<std::mutex>& lock) {
        route.woken.wait(lock, [&] { return route.threads != 0 || route.is_dismissed; });
    }

    /// Dismisses the route that deserves its memory least, and waits until it has freed it. False
    /// if that is `route` itself.
    bool make_room(RunningRoute& route, std::uint64_t more) {
        std::unique_lock lock(mutex_);
        const auto leaving = std::ranges::find_if(
            routes_, [](RunningRoute& one) { return one.is_dismissed.load(); });
        RunningRoute& other =
            leaving != routes_.end()
                ? *leaving
                : static_cast<RunningRoute&>(least_deserving(field(), route, more));
        if (&other == &route || other.held() == 0) return false;
        other.is_dismissed = true;
        other.woken.notify_all();
        route.woken.wait(lock, [&] { return !other.is_dismissed || route.is_dismissed; });
        return !route.is_dismissed;
    }

    void compete(RunningRoute& route) {
        const StandingScope scope(route);
        std::unique_lock lock(mutex_);
        for (await_turn(route, lock); !is_over_; await_turn(route, lock)) {
            lock.unlock();
            const double most_bytes = run_once(route);
            lock.lock();
            if (is_over_) break;
            leave(route, most_bytes);
            if (route.phase == Phase::done) break;
        }
    }

    /// Returns what it held when it last checked the limits.
    double run_once(RunningRoute& route) {
        double bytes = 0;
        const auto on_poll = [&, own_thread = std::this_thread::get_id()] {
            if (std::this_thread::get_id() == own_thread) {
                bytes = route.held();
                take_turns(route);
            }
            if (route.is_dismissed) throw Dismissed{};
        };
        Budget budget = budget_->share(budget_->limits().threads, on_poll);
        route.limit.reset();
        try {
            budget.begin(route.given->name + " route");
            try {
                if (auto result = route.given->run(budget)) {
                    finish(Winner{route.given->name, std::move(*result)}, nullptr);
                }
            } catch (const Dismissed&) {
                if (!route.is_dismissed) throw;  // By a race that this one is a route of.
                budget.stop(Limit::memory);
            } catch (const std::bad_alloc&) {
                throw out_of_memory(budget.progress());
            }
        } catch (const LimitReached& reached) {
            route.limit = reached;
            if (reached.limit() == Limit::seconds) finish({}, std::current_exception());
        } catch (...) {
            finish({}, std::current_exception());
        }
        return bytes;
    }

    void finish(std::optional<Winner> winner, const std::exception_ptr& error) {
        const std::scoped_lock lock(mutex_);
        if (std::exchange(is_over_, true)) return;
        winner_ = std::move(winner);
        error_ = error;
        for (RunningRoute& route : routes_) {
            route.is_dismissed = true;
            route.woken.notify_all();
        }
    }

    /// Takes a route that has ended without a result out of the field. Needs the lock.
    void leave(RunningRoute& route, double own_bytes) {
        // Starting again is worth it only for a notable part of the memory.
        constexpr double notable_part = 8;
        constexpr double thinning = 4;
        start_others();
        route.phase = Phase::done;
        route.is_dismissed = false;
        route.threads = 0;
        route.bytes = 0;
        route.odds = -1;
        const std::vector<Standing*> others = field();
        double crowd = 0;
        for (const Standing* other : others) crowd += other->held();
        if (route.limit && route.limit->limit() == Limit::memory && !others.empty() &&
            crowd >= own_bytes / notable_part) {
            route.phase = Phase::crowded_out;
            route.crowd = crowd;
        }
        for (RunningRoute& other : routes_) {
            // Only a route's last end brings others back, so they cannot oust each other for ever.
            if (other.phase == Phase::crowded_out && route.phase == Phase::done &&
                crowd <= other.crowd / thinning) {
                other.phase = Phase::running;
            }
            other.woken.notify_all();
        }
        deal();
    }

    Budget* budget_;
    std::deque<RunningRoute> routes_;
    std::mutex mutex_;
    std::atomic<Clock::time_point> turn_ends_;
    std::chrono::microseconds turn_ = first_turn;
    int first_polls_ = 0;
    bool have_others_started_ = false;
    bool is_over_ = false;
    std::optional<Winner> winner_;
    std::exception_ptr error_;
    std::vector<std::jthread> threads_;
};

}  // namespace

Winner race(const std::vector<Route>& routes, Budget& budget) {
    if (routes.empty()) throw Error("a race needs a route");
    return Race(routes, budget).run();
}

void set_route_weight(double weight) {
    if (Standing* const standing = Standing::current()) standing->weight = weight;
}

}  // namespace brzo
