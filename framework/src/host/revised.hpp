#pragma once

#include <string>

namespace brzo {

/// A second base for a lattice whose code can change, or be replaced, while the program runs.
class Revised {
public:
    Revised() = default;
    Revised(const Revised&) = delete;
    Revised& operator=(const Revised&) = delete;
    virtual ~Revised() = default;

    /// Any text that changes when its code does. It counts in place of `LoadedLattice::revision`.
    [[nodiscard]] virtual std::string revision() const = 0;
};

}  // namespace brzo
