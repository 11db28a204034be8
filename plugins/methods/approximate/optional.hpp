#pragma once

#include <brzo/error.hpp>

#include <new>

namespace brzo::approximate {

/// Does `work` that only improves a result or its bound, and tells whether it came to its end. Any
/// limit but that on time ends only the work.
template <class Work>
bool if_it_fits(const Work& work) {
    try {
        work();
        return true;
    } catch (const std::bad_alloc&) {
        return false;
    } catch (const LimitReached& reached) {
        if (reached.limit() == Limit::seconds) throw;
        return false;
    }
}

}  // namespace brzo::approximate
