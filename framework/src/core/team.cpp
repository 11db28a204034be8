#include "core/team.hpp"

#include "core/standing.hpp"
#include "core/supervisor.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

namespace brzo {
namespace {

/// Waits until `counter` is as wanted. Rounds follow each other far sooner than a sleeping thread
/// wakes, so this stays awake for a while.
template <class IsWanted>
std::uint32_t await(const std::atomic<std::uint32_t>& counter, IsWanted is_wanted) {
    constexpr int busy_looks = 200'000;
    for (int look = 0;; ++look) {
        const std::uint32_t value = counter.load(std::memory_order_acquire);
        if (is_wanted(value)) return value;
        if (look >= busy_looks) counter.wait(value);
    }
}

void advance(std::atomic<std::uint32_t>& counter) {
    ++counter;
    counter.notify_one();
}

/// True for the first of the two threads that want `round`.
bool take(std::atomic<std::uint32_t>& taken, std::uint32_t round) {
    std::uint32_t previous = round - 1;
    return taken.compare_exchange_strong(previous, round);
}

}  // namespace

Team::~Team() {
    is_leaving_ = true;
    for (Helper& helper : helpers_) advance(helper.asked);
    for (Helper& helper : helpers_) helper.thread.join();
}

unsigned Team::available() const {
    const Standing* const standing = Standing::current();
    return standing != nullptr ? std::clamp(standing->threads.load(), 1U, size_) : size_;
}

void Team::for_pieces(std::size_t count, Budget& budget,
                      const std::function<void(std::size_t, std::size_t)>& work) {
    constexpr std::size_t least_piece = 1 << 13;
    constexpr std::size_t most_piece = 1 << 20;
    for (std::size_t first = 0; first < count;) {
        const std::size_t round = std::min(count - first, most_piece * size_);
        const auto members =
            static_cast<unsigned>(std::clamp<std::size_t>(round / least_piece, 1, available()));
        run(members, [&](unsigned member) {
            work(first + round * member / members, first + round * (member + 1) / members);
        });
        first += round;
        budget.tick(round);
    }
}

void Team::run_on_threads(unsigned members, const std::function<void(unsigned)>& work) {
    const unsigned wanted = std::min(members, available()) - 1;
    hire(wanted);
    const auto helping = std::min(wanted, static_cast<unsigned>(helpers_.size()));
    work_ = &work;
    for (unsigned i = 0; i < helping; ++i) advance(helpers_[i].asked);
    std::exception_ptr error;
    const auto do_here = [&](unsigned member) {
        try {
            if (!error) work(member);
        } catch (...) {
            error = std::current_exception();
        }
    };
    do_here(0);
    for (unsigned member = helping + 1; member < members; ++member) do_here(member);
    for (unsigned i = 0; i < helping; ++i) {
        Helper& helper = helpers_[i];
        const std::uint32_t round = helper.asked;
        // On a busy machine a helper may not get a core for milliseconds, so none is waited for
        // unless it has begun.
        if (take(helper.taken, round)) {
            do_here(i + 1);
            continue;
        }
        await(helper.answered, [round](std::uint32_t answered) { return answered == round; });
        if (const auto own = std::exchange(helper.error, nullptr); !error) error = own;
    }
    if (error) std::rethrow_exception(error);
}

void Team::hire(unsigned helpers) {
    while (helpers_.size() < helpers) {
        Helper& helper = helpers_.emplace_back();
        const auto member = static_cast<unsigned>(helpers_.size());
        try {
            helper.thread = std::thread([this, &helper, member, standing = Standing::current(),
                                         supervisor = Supervisor::current()] {
                Standing::current() = standing;
                Supervisor::current() = supervisor;
                serve(helper, member);
            });
        } catch (const std::system_error&) {
            // The system gives no more threads, so the caller does the rest of the work itself.
            helpers_.pop_back();
            size_ = member;
            return;
        }
    }
}

void Team::serve(Helper& helper, unsigned member) const {
    for (std::uint32_t round = 0;;) {
        round = await(helper.asked, [round](std::uint32_t asked) { return asked != round; });
        if (is_leaving_) return;
        if (!take(helper.taken, round)) continue;
        try {
            (*work_)(member);
        } catch (...) {
            helper.error = std::current_exception();
        }
        helper.answered = round;
        helper.answered.notify_one();
    }
}

}  // namespace brzo
