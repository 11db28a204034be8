#pragma once

#include <brzo/budget.hpp>

#include <new>

namespace brzo {

/// Runs `work(part)`, which the caller can do without, on one thread. Gives it up once it has
/// ticked more than `steps`, or at any limit but that on time. Tells whether it came to its end.
template <class Work>
bool try_within(std::uint64_t steps, Budget& budget, Work work) {
    /// No `std::exception`, so that the work does not catch it by mistake.
    struct Spent {};
    Budget part = budget.share(1, [&part, steps, start = budget.steps()] {
        if (part.steps() - start > steps) throw Spent{};
    });
    try {
        work(part);
        return true;
    } catch (const Spent&) {
        return false;
    } catch (const std::bad_alloc&) {
        return false;
    } catch (const LimitReached& reached) {
        if (reached.limit() == Limit::seconds) throw;
        return false;
    }
}

}  // namespace brzo
