#include <brzo/budget.hpp>

#include "core/machine.hpp"
#include "core/progress.hpp"
#include "core/quantity.hpp"
#include "core/standing.hpp"
#include "core/supervisor.hpp"
#include "core/text.hpp"

#include <fmt/core.h>
#include <malloc.h>

#include <atomic>
#include <chrono>
#include <utility>

namespace brzo {
namespace {

constexpr std::int64_t work_between_polls = 1 << 14;
constexpr double seconds_between_memory_checks = 0.001;
constexpr double seconds_between_progress_lines = 0.5;
/// Smaller allocations are left to the regular checks.
constexpr std::uint64_t large_allocation = 1 << 18;

std::atomic<bool> interrupt_requested{false};
std::function<void(const std::string&)> progress_watcher;

/// Whether `deadline` has come; if so moves it on. Of several threads, one gets true.
bool is_due(std::atomic<double>& deadline, double now, double period) {
    double due = deadline.load(std::memory_order_relaxed);
    return now >= due && deadline.compare_exchange_strong(due, now + period);
}

}  // namespace

struct Budget::Clock {
    std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
    std::atomic<double> next_memory_check{seconds_between_memory_checks};
    std::atomic<double> next_progress_line{seconds_between_progress_lines};
};

Budget::Budget(const Limits& limits) : limits_(limits), clock_(std::make_shared<Clock>()) {
    limits_.states = std::min(limits_.states, Limits::most_states);
    limits_.threads = std::max(limits_.threads, 1U);
}

double Budget::elapsed_seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - clock_->start).count();
}

void Budget::count_states(std::uint64_t count) {
    states_ = std::min(count, limits_.states);
    if (count > limits_.states) stop(Limit::states);
    tick(16);
}

void Budget::reserve(std::uint64_t bytes) {
    if (bytes >= large_allocation) check_memory(bytes);
    tick(bytes / 16);
}

void Budget::check_degree_size(std::uint64_t bits) const {
    if (bits > limits_.degree_size) stop(Limit::degree_size);
}

std::string Budget::begin(std::string stage) {
    states_ = 0;
    return std::exchange(stage_, std::move(stage));
}

std::string Budget::progress() const {
    std::string text = states_ == 0 ? "" : counted(states_, "state") + " in ";
    text += format_seconds(elapsed_seconds());
    return stage_.empty() ? text : fmt::format("{} ({})", text, stage_);
}

Budget Budget::watched_by(std::function<void(std::uint64_t)> watcher) const {
    Budget part = *this;
    part.reported_ = steps();
    part.on_poll_ = [outer = on_poll_, inner = std::move(watcher)](std::uint64_t ticked) {
        if (outer) outer(ticked);
        inner(ticked);
    };
    return part;
}

Budget Budget::share(unsigned threads, std::function<void()> on_poll) const {
    Budget part = watched_by([call = std::move(on_poll)](std::uint64_t /*ticked*/) {
        if (call) call();
    });
    part.limits_.threads = std::max(threads, 1U);
    return part;
}

Budget Budget::without_limit_on_degrees() const {
    Budget part = share(limits_.threads, {});
    part.limits_.degree_size = std::numeric_limits<std::uint64_t>::max();
    return part;
}

bool Budget::try_within(std::uint64_t steps, const std::function<void(Budget&)>& work) const {
    /// No `std::exception`, so that the work does not catch it by mistake.
    struct Spent {};
    std::atomic<std::uint64_t> spent = 0;
    Budget part = watched_by([&](std::uint64_t ticked) {
        spent += ticked;
        if (spent > steps) throw Spent{};
    });
    try {
        work(part);
        return true;
    } catch (...) {
        // The type tells nothing: an outer try throws the same, and a method's guard changes it.
        if (spent <= steps) throw;
        return false;
    }
}

void Budget::stop(Limit limit) const {
    std::string amount;
    switch (limit) {
        case Limit::states: amount = counted(limits_.states, "state"); break;
        case Limit::seconds: amount = format_seconds(limits_.seconds); break;
        case Limit::memory: amount = format_bytes(limits_.memory) + " of memory"; break;
        case Limit::degree_size: amount = counted(limits_.degree_size, "bit") + " a degree"; break;
    }
    const std::string cause = "stopped at the limit of " + amount;
    if (limit == Limit::states && limits_.states == Limits::most_states) {
        throw beyond_capacity(cause);
    }
    LimitReached reached(limit, cause, progress());
    reached.can_be_raised = limit != Limit::memory || limits_.memory < system_memory_limit();
    throw LimitReached(reached);
}

void Budget::poll() {
    granted_ += work_between_polls - credit_;
    credit_ = work_between_polls;
    check_interrupted();
    if (on_poll_) on_poll_(steps() - std::exchange(reported_, steps()));
    const double now = elapsed_seconds();
    if (now > limits_.seconds) stop(Limit::seconds);
    if (is_due(clock_->next_memory_check, now, seconds_between_memory_checks)) check_memory(0);
    if (progress_watcher &&
        is_due(clock_->next_progress_line, now, seconds_between_progress_lines)) {
        show_progress(fmt::format("{}, {}", progress(), format_bytes(used_bytes())));
    }
}

void Budget::check_memory(std::uint64_t more) const {
    const auto fits = [&] {
        return more <= limits_.memory && used_bytes() <= limits_.memory - more;
    };
    if (fits()) return;
    malloc_trim(0);  // What earlier work has freed should not count.
    const Standing* const standing = more <= limits_.memory ? Standing::current() : nullptr;
    while (standing != nullptr && !fits() && standing->make_room(more)) malloc_trim(0);
    if (fits()) return;
    if (more > system_memory_limit()) throw out_of_memory(progress());
    stop(Limit::memory);
}

void set_interrupted(bool interrupted) noexcept {
    interrupt_requested = interrupted;
}

void check_interrupted() {
    const Supervisor* const supervisor = Supervisor::current().get();
    if (interrupt_requested || (supervisor != nullptr && supervisor->is_interrupted)) {
        throw Interrupted();
    }
}

void watch_progress(std::function<void(const std::string&)> show) {
    progress_watcher = std::move(show);
}

void show_progress(const std::string& text) {
    if (progress_watcher) progress_watcher(text);
}

}  // namespace brzo
