#include "core/team.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

namespace brzo {
namespace {

/// Waits for `counter` to move on from `old`. Rounds follow each other within microseconds, far
/// sooner than a sleeping thread wakes, so this stays awake for a while. It yields meanwhile, in
/// case the thread that it waits for needs this core.
void await_change(const std::atomic<std::uint32_t>& counter, std::uint32_t old) {
    constexpr int busy_looks = 2000;
    constexpr int looks = 6000;
    for (int look = 0; look < looks; ++look) {
        if (counter.load(std::memory_order_acquire) != old) return;
        if (look >= busy_looks) std::this_thread::yield();
    }
    counter.wait(old);
}

void advance(std::atomic<std::uint32_t>& counter) {
    ++counter;
    counter.notify_one();
}

}  // namespace

Team::~Team() {
    work_ = nullptr;
    for (Helper& helper : helpers_) advance(helper.asked);
    for (Helper& helper : helpers_) helper.thread.join();
}

void Team::for_pieces(std::size_t count, Budget& budget,
                      const std::function<void(std::size_t, std::size_t)>& work) {
    constexpr std::size_t least_piece = 1 << 13;
    constexpr std::size_t most_piece = 1 << 20;
    for (std::size_t first = 0; first < count;) {
        const std::size_t round = std::min(count - first, most_piece * size_);
        const auto members =
            static_cast<unsigned>(std::clamp<std::size_t>(round / least_piece, 1, size_));
        run(members, [&](unsigned member) {
            work(first + round * member / members, first + round * (member + 1) / members);
        });
        first += round;
        budget.tick(round);
    }
}

void Team::run_on_threads(unsigned members, const std::function<void(unsigned)>& work) {
    hire(members - 1);
    const auto helping = std::min(members - 1, static_cast<unsigned>(helpers_.size()));
    work_ = &work;
    for (unsigned i = 0; i < helping; ++i) advance(helpers_[i].asked);
    std::exception_ptr error;
    try {
        work(0);
        for (unsigned member = helping + 1; member < members; ++member) work(member);
    } catch (...) {
        error = std::current_exception();
    }
    for (unsigned i = 0; i < helping; ++i) {
        Helper& helper = helpers_[i];
        await_change(helper.answered, helper.asked - 1);
        if (const auto own = std::exchange(helper.error, nullptr); !error) error = own;
    }
    if (error) std::rethrow_exception(error);
}

void Team::hire(unsigned helpers) {
    while (helpers_.size() < helpers) {
        Helper& helper = helpers_.emplace_back();
        const auto member = static_cast<unsigned>(helpers_.size());
        try {
            helper.thread = std::thread([this, &helper, member] { serve(helper, member); });
        } catch (const std::system_error&) {
            // The system gives no more threads, so the caller does the rest of the work itself.
            helpers_.pop_back();
            size_ = member;
            return;
        }
    }
}

void Team::serve(Helper& helper, unsigned member) const {
    for (std::uint32_t round = 0;; ++round) {
        await_change(helper.asked, round);
        if (work_ == nullptr) return;
        try {
            (*work_)(member);
        } catch (...) {
            helper.error = std::current_exception();
        }
        advance(helper.answered);
    }
}

}  // namespace brzo
