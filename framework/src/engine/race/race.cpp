/// \file
/// Routes are plain functions, and a thread each is what lets them pause. There is no referee:
/// whichever route first notices that a turn is over deals out the next.
#include <brzo/engine.hpp>

#include "core/quantity.hpp"
#include "core/stake.hpp"
#include "core/supervisor.hpp"
#include "engine/race/shares.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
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

struct Runner {
    enum class Phase : std::uint8_t {
        unstarted,
        running,
        /// It ran out of memory that others held, and starts again once they have freed it.
        crowded_out,
        done,
    };

    [[nodiscard]] double bytes() const { return std::max(0.0, static_cast<double>(stake.bytes)); }

    const Route* route = nullptr;
    Phase phase = Phase::unstarted;
    Stake stake;
    Standing standing;
    std::atomic<bool> is_dismissed{false};
    std::condition_variable woken;
    /// What the others held when it was crowded out.
    double crowd = 0;
    std::optional<LimitReached> limit;
};

class Race {
public:
    Race(const std::vector<Route>& routes, Budget& budget)
        : budget_(&budget), runners_(routes.size()) {
        for (std::size_t at = 0; at < routes.size(); ++at) {
            Runner& runner = runners_[at];
            runner.route = &routes[at];
            runner.stake.weight = routes[at].weight;
            runner.stake.make_room = [this, &runner](auto more) { return make_room(runner, more); };
        }
    }

    Winner run() {
        start(runners_[0]);
        compete(runners_[0]);
        threads_.clear();
        // Those for which the system had no thread.
        for (Runner& runner : runners_) {
            if (runner.phase != Runner::Phase::unstarted || is_over_) continue;
            start(runner);
            compete(runner);
        }
        if (error_) std::rethrow_exception(error_);
        if (winner_) return std::move(*winner_);
        for (const Runner& runner : runners_) {
            if (runner.limit) throw LimitReached(*runner.limit);
        }
        throw Error("every route gave up");
    }

private:
    void start(Runner& runner) {
        const std::scoped_lock lock(mutex_);
        runner.phase = Runner::Phase::running;
        deal();
    }

    /// Needs the lock.
    void start_others() {
        if (std::exchange(have_others_started_, true)) return;
        for (auto runner = runners_.begin() + 1; runner != runners_.end(); ++runner) {
            try {
                threads_.emplace_back([this, runner, supervisor = Supervisor::current()] {
                    Supervisor::current() = supervisor;
                    compete(*runner);
                });
                runner->phase = Runner::Phase::running;
            } catch (const std::system_error&) {
                break;
            }
        }
        deal();
    }

    /// The routes that are running, with their standings up to date. Needs the lock.
    std::pair<std::vector<Runner*>, std::vector<Standing*>> field() {
        std::pair<std::vector<Runner*>, std::vector<Standing*>> running;
        for (Runner& runner : runners_) {
            if (runner.phase != Runner::Phase::running) continue;
            runner.standing.weight = runner.stake.weight;
            runner.standing.odds = runner.stake.odds;
            runner.standing.bytes = runner.bytes();
            running.first.push_back(&runner);
            running.second.push_back(&runner.standing);
        }
        return running;
    }

    /// Needs the lock.
    void deal() {
        const auto [runners, standings] = field();
        if (runners.empty()) return;
        deal_cores(standings, budget_->limits().threads);
        for (Runner* runner : runners) {
            const unsigned cores = runner->standing.cores;
            if (runner->stake.threads.exchange(cores) == 0 && cores != 0) {
                runner->woken.notify_all();
            }
        }
        turn_ends_ = Clock::now() + turn_;
        turn_ = std::min(turn_ + turn_ / 4, longest_turn);
    }

    /// What a route's own thread does whenever its budget checks the limits.
    void take_turns(Runner& runner) {
        // The first route has a head start, since on a small input it ends before a thread could
        // have started.
        constexpr int head_start = 8;
        const bool starts_others = &runner == &runners_[0] && ++first_polls_ == head_start;
        if (!starts_others && runner.stake.threads != 0 && Clock::now() < turn_ends_.load()) return;
        std::unique_lock lock(mutex_);
        if (starts_others) start_others();
        if (Clock::now() >= turn_ends_.load()) deal();
        await_turn(runner, lock);
    }

    static void await_turn(Runner& runner, std::unique_lock<std::mutex>& lock) {
        runner.woken.wait(lock, [&] { return runner.stake.threads != 0 || runner.is_dismissed; });
    }

    /// Dismisses the route that deserves its memory least, and waits until it has freed it. False
    /// if that is `runner` itself.
    bool make_room(Runner& runner, std::uint64_t more) {
        std::unique_lock lock(mutex_);
        const auto [runners, standings] = field();
        auto leaving =
            std::ranges::find_if(runners, [](Runner* one) { return one->is_dismissed.load(); });
        if (leaving == runners.end()) {
            runner.standing.bytes += static_cast<double>(more);
            leaving = runners.begin() + static_cast<std::ptrdiff_t>(least_deserving(standings));
        }
        Runner& other = **leaving;
        if (&other == &runner || other.bytes() == 0) return false;
        other.is_dismissed = true;
        other.woken.notify_all();
        runner.woken.wait(lock, [&] { return !other.is_dismissed || runner.is_dismissed; });
        return !runner.is_dismissed;
    }

    void compete(Runner& runner) {
        const StakeScope scope(runner.stake);
        std::unique_lock lock(mutex_);
        for (await_turn(runner, lock); !is_over_; await_turn(runner, lock)) {
            lock.unlock();
            const double most_bytes = attempt(runner);
            lock.lock();
            if (is_over_) break;
            start_others();
            leave(runner, most_bytes);
            if (runner.phase == Runner::Phase::done) break;
        }
    }

    /// Runs the route once. Returns what it held when it last checked the limits.
    double attempt(Runner& runner) {
        double bytes = 0;
        const auto on_poll = [&, own_thread = std::this_thread::get_id()] {
            if (std::this_thread::get_id() == own_thread) {
                bytes = runner.bytes();
                take_turns(runner);
            }
            if (runner.is_dismissed) throw Dismissed{};
        };
        Budget budget = budget_->share(budget_->limits().threads, on_poll);
        runner.limit.reset();
        try {
            budget.begin(runner.route->name + " route");
            try {
                if (auto result = runner.route->run(budget)) {
                    finish(Winner{runner.route->name, std::move(*result)}, nullptr);
                }
            } catch (const Dismissed&) {
                if (!runner.is_dismissed) throw;  // By a race that this one is a route of.
                budget.stop(Limit::memory);
            } catch (const std::bad_alloc&) {
                throw out_of_memory(budget.progress());
            }
        } catch (const LimitReached& reached) {
            runner.limit = reached;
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
        for (Runner& runner : runners_) {
            runner.is_dismissed = true;
            runner.woken.notify_all();
        }
    }

    /// Takes a route that has ended without a result out of the field. Needs the lock.
    void leave(Runner& runner, double own_bytes) {
        // Starting again is worth it only for a notable part of the memory.
        constexpr double notable_part = 8;
        constexpr double thinning = 4;
        runner.phase = Runner::Phase::done;
        runner.is_dismissed = false;
        runner.stake.threads = 0;
        runner.stake.bytes = 0;
        runner.stake.odds = -1;
        const std::vector<Runner*> others = field().first;
        double crowd = 0;
        for (const Runner* other : others) crowd += other->bytes();
        if (runner.limit && runner.limit->limit() == Limit::memory && !others.empty() &&
            crowd >= own_bytes / notable_part) {
            runner.phase = Runner::Phase::crowded_out;
            runner.crowd = crowd;
        }
        for (Runner& other : runners_) {
            // Only a route's last end brings others back, so they cannot oust each other for ever.
            if (other.phase == Runner::Phase::crowded_out && runner.phase == Runner::Phase::done &&
                crowd <= other.crowd / thinning) {
                other.phase = Runner::Phase::running;
            }
            other.woken.notify_all();
        }
        deal();
    }

    Budget* budget_;
    std::deque<Runner> runners_;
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
    if (Stake* const stake = Stake::current()) stake->weight = weight;
}

}  // namespace brzo
