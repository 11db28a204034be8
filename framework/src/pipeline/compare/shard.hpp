#pragma once

#include <brzo/options.hpp>

#include <cstdint>

namespace brzo {

/// One of several processes that share an experiment.
struct Shard {
    /// Reads `K/N`, or for `auto` what Open MPI or Slurm put in the environment.
    static Shard read(const Options& option);

    /// Cells are dealt out in turn, starting each input at the next method, so that no shard gets
    /// only the slow method.
    [[nodiscard]] bool owns(std::size_t cell, std::size_t methods) const {
        const std::size_t input = cell / methods;
        return (input * methods + (cell + input) % methods) % count == index;
    }

    /// Counts from 0.
    std::uint64_t index = 0;
    std::uint64_t count = 1;
};

}  // namespace brzo
