#include "core/stake.hpp"

namespace brzo {

Stake*& Stake::current() {
    static thread_local Stake* stake = nullptr;
    return stake;
}

void report_odds(double odds) {
    if (Stake* const stake = Stake::current()) stake->odds.store(odds, std::memory_order_relaxed);
}

void report_bytes(std::int64_t change) {
    if (Stake* const stake = Stake::current(); stake != nullptr && change != 0) {
        stake->bytes += change;
    }
}

}  // namespace brzo
