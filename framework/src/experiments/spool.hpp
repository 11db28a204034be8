#pragma once

#include "core/descriptor.hpp"
#include "experiments/cell.hpp"

namespace brzo {

/// Keeps cells outside the address space while they run. A fork takes time in proportion to the
/// memory in use, so holding n cells would make running them quadratic: holding a million makes a
/// fork take ten times as long as a small cell.
class Spool {
public:
    explicit Spool(const std::vector<Cell>& cells);

    [[nodiscard]] Cell get(std::size_t at) const;
    void put(std::size_t at, const Cell& cell);
    [[nodiscard]] std::vector<Cell> all() const;

private:
    struct Extent {
        std::size_t start;
        std::size_t size;
    };

    Descriptor file_ = Descriptor::in_memory();
    std::size_t file_size_ = 0;
    std::vector<Extent> extents_;
};

}  // namespace brzo
