#pragma once

#include "engine/explore/vector_search.hpp"

namespace brzo {

constexpr std::uint64_t unlimited_work = ~std::uint64_t{0};

/// The work that a run which has failed anyway may still spend on what could save it.
constexpr std::uint64_t last_chance = 100'000'000;

/// Advances `search` until it has done `work` in all, or its kernels `steps`, and tells whether it
/// has ended. Meanwhile `prove(allowed)` looks for a proof that it never will, and throws with one.
/// That gets a small share of the work, so that it does not slow a run that ends, and a last
/// chance.
template <class Prove>
bool advance_watched(VectorSearch& search, Prove prove, std::uint64_t work = unlimited_work,
                     std::uint64_t steps = unlimited_work) {
    constexpr std::uint64_t share = 32;
    try {
        while (!search.done() && search.work() < work && search.kernel_steps() < steps) {
            search.advance();
            prove(search.work() / share);
        }
    } catch (const LimitReached& reached) {
        if (reached.limit() != Limit::states && reached.limit() != Limit::degree_size) throw;
        try {
            prove(search.work() / share + last_chance);
        } catch (const LimitReached&) {
            throw LimitReached(reached);
        }
        throw;
    }
    return search.done();
}

}  // namespace brzo
