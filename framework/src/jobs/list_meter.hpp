#pragma once

#include <brzo/budget.hpp>

namespace brzo {

/// Counts a list for `--json` against the budget, with the printing that is still to come.
class ListMeter {
public:
    explicit ListMeter(Budget& budget) : budget_(&budget) {}

    /// The list has grown by an item that is printed in about `bytes`.
    void add(std::size_t bytes) {
        budget_->tick(64 + bytes);
        bytes_ += bytes;
        if (bytes_ < next_check_) return;
        budget_->reserve(2 * bytes_);  // A string that grows exists twice for a moment.
        constexpr double printed_bytes_a_second = 1e8;
        constexpr double grace_seconds = 0.25;
        const double end =
            budget_->elapsed_seconds() + static_cast<double>(bytes_) / printed_bytes_a_second;
        if (end > budget_->limits().seconds + grace_seconds) budget_->stop(Limit::seconds);
        next_check_ = bytes_ + bytes_ / 16;
    }

private:
    Budget* budget_;
    std::size_t bytes_ = 0;
    std::size_t next_check_ = 0;
};

}  // namespace brzo
