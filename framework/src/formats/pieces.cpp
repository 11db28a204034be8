#include <brzo/detail/pieces.hpp>

#include "core/team.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>

namespace brzo::detail {
namespace {

/// Helpers make pieces while there is room for them. The leader takes them, and makes one itself
/// where it would have to wait.
class Relay {
public:
    using Make = std::function<void(std::size_t, std::size_t)>;
    using Take = std::function<bool(std::size_t, std::size_t)>;

    Relay(std::size_t count, std::size_t places, const Make& make)
        : count_(count), places_(places), make_(&make) {}

    void lead(const Take& take) {
        try {
            while (taken_ < count_ && take_next(take)) {
            }
        } catch (...) {
            dismiss();
            throw;
        }
        dismiss();
    }

    void help() {
        for (Lock lock(mutex_); begun_ < count_;) {
            if (!make_next(lock)) has_room_.wait(lock);
        }
    }

private:
    using Lock = std::unique_lock<std::mutex>;

    struct Place {
        bool is_made = false;
        std::exception_ptr error;
    };

    bool make_next(Lock& lock) {
        if (begun_ >= std::min(count_, taken_ + places_.size())) return false;
        const std::size_t number = begun_++;
        Place& place = places_[number % places_.size()];
        lock.unlock();
        try {
            (*make_)(number, number % places_.size());
        } catch (...) {
            place.error = std::current_exception();
        }
        lock.lock();
        place.is_made = true;
        has_piece_.notify_one();
        return true;
    }

    bool take_next(const Take& take) {
        Place& place = places_[taken_ % places_.size()];
        Lock lock(mutex_);
        while (!place.is_made) {
            if (!make_next(lock)) has_piece_.wait(lock);
        }
        lock.unlock();
        if (!take(taken_, taken_ % places_.size())) return false;
        if (place.error) std::rethrow_exception(place.error);
        lock.lock();
        place.is_made = false;
        ++taken_;
        // Waking a helper costs more than a little, so it should find room for several.
        if (begun_ - taken_ <= places_.size() / 2) has_room_.notify_all();
        return true;
    }

    void dismiss() {
        const Lock lock(mutex_);
        begun_ = count_;
        has_room_.notify_all();
    }

    std::size_t count_;
    std::vector<Place> places_;
    const Make* make_;
    std::mutex mutex_;
    std::condition_variable has_piece_;
    std::condition_variable has_room_;
    std::size_t begun_ = 0;
    std::size_t taken_ = 0;
};

}  // namespace

unsigned threads_for(std::size_t pieces, const Budget& budget) {
    constexpr std::size_t least_share = 4;
    // One thread takes all pieces, and cannot keep up with more.
    constexpr unsigned most_threads = 16;
    // The pieces that wait may take an eighth of the memory.
    const std::uint64_t fitting = budget.limits().memory / 8 / (pieces_per_thread * largest_piece);
    return static_cast<unsigned>(
        std::clamp<std::uint64_t>(std::min<std::uint64_t>(pieces / least_share, fitting), 1,
                                  std::min(budget.limits().threads, most_threads)));
}

void relay(std::size_t count, unsigned threads, const Relay::Make& make, const Relay::Take& take) {
    Relay shared(count, threads == 1 ? 1 : threads * pieces_per_thread, make);
    Team(threads).run(threads,
                      [&](unsigned member) { member == 0 ? shared.lead(take) : shared.help(); });
}

std::string_view LinePieces::operator[](std::size_t number) const {
    const std::size_t end = std::min((number + 1) * bytes, text_.size());
    std::size_t start = 0;
    if (number > 0) {
        start = text_.substr(0, end - 1).find('\n', number * bytes - 1);
        if (start++ == std::string_view::npos) return {};
    }
    return text_.substr(start, std::min(text_.find('\n', end - 1), text_.size() - 1) + 1 - start);
}

}  // namespace brzo::detail
