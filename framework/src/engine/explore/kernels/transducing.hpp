/// \file
/// Factorization where degrees are outputs, with strings and weights taken apart.
#pragma once

#include "engine/explore/kernels/kernel.hpp"

#include <mutex>

namespace brzo {

/// The first place, breadth-first, where two paths for one input meet with different strings.
class FirstClash {
public:
    struct Clash {
        std::uint32_t vector;
        /// The letter from there, and the state in which they meet. Nothing where they end.
        std::optional<std::pair<Letter, State>> step;
        friend auto operator<=>(const Clash&, const Clash&) = default;
    };

    /// Safe on any thread.
    void note(const Clash& clash) {
        const std::scoped_lock lock(mutex_);
        if (!first_ || clash < *first_) first_ = clash;
    }

    /// Only while no kernel works.
    [[nodiscard]] const std::optional<Clash>& get() const { return first_; }

private:
    std::mutex mutex_;
    std::optional<Clash> first_;
};

/// As `factorizing_kernel`, but an entry has just one string. Unless the lattice keeps the best of
/// two, the kernel tells `clash`, which must outlive it, and goes on with either.
std::unique_ptr<Kernel> transducing_kernel(const Automaton& transducer, double tolerance,
                                           FirstClash& clash, Budget& budget);

}  // namespace brzo
