#include "core/standing.hpp"

namespace brzo {

Standing*& Standing::current() {
    static thread_local Standing* standing = nullptr;
    return standing;
}

void report_odds(double odds) {
    Standing* const standing = Standing::current();
    if (standing != nullptr) standing->odds.store(odds, std::memory_order_relaxed);
}

void report_bytes(std::int64_t change) {
    if (Standing* const standing = Standing::current(); standing != nullptr && change != 0) {
        standing->bytes += change;
    }
}

}  // namespace brzo
