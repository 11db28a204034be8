#pragma once

#include <brzo/options.hpp>

#include <cstdint>

namespace brzo {

/// One of several processes that share an experiment.
struct Shard {
    /// Reads `K/N`, or for `auto` what Open MPI or Slurm put in the environment.
    static Shard read(const Options& option);

    /// The cells are dealt out diagonally, so that no shard gets only the slow method.
    [[nodiscard]] bool owns(std::size_t input, std::size_t method) const {
        return (input + method) % count == index;
    }

    /// Counts from 0.
    std::uint64_t index = 0;
    std::uint64_t count = 1;
};

}  // namespace brzo
