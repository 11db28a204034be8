#pragma once

#include <brzo/budget.hpp>

#include <new>

namespace brzo {

/// `Budget::try_within` for work that the caller can do without. It gets one thread, and any limit
/// but that on time ends only the work.
inline bool try_on_the_side(std::uint64_t steps, const Budget& budget,
                            const std::function<void(Budget&)>& work) {
    try {
        return budget.share(1, {}).try_within(steps, work);
    } catch (const std::bad_alloc&) {
        return false;
    } catch (const LimitReached& reached) {
        if (reached.limit() == Limit::seconds) throw;
        return false;
    }
}

/// `budget` for work that is sure to end. The default limit on degrees is only there to stop those
/// that grow for ever, so it is lifted; any other stays.
inline Budget for_finite_work(const Budget& budget) {
    static const std::uint64_t by_default = Limits().degree_size;
    return budget.limits().degree_size == by_default ? budget.without_limit_on_degrees() : budget;
}

}  // namespace brzo
