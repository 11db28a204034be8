#pragma once

#include <brzo/options.hpp>

#include <cstdint>
#include <vector>

namespace brzo {

/// One of several processes that share an experiment.
struct Shard {
    /// Reads `K/N`, or for `auto` what MPI or Slurm put in the environment.
    static Shard read(const Options& option);

    /// The positions of its own among `total` cells. They are dealt out in turn, starting each
    /// input at the next of its `methods`, so that no shard gets only the slow method.
    [[nodiscard]] std::vector<std::size_t> cells(std::size_t total, std::size_t methods) const;

    /// Counts from 0.
    std::uint64_t index = 0;
    std::uint64_t count = 1;
};

}  // namespace brzo
