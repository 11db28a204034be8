/// \file
/// Tests that a lattice keeps the laws that every method relies on, and those that it declares.
#pragma once

#include <brzo/lattice.hpp>

namespace brzo {

struct LawReport {
    enum class Status : std::uint8_t { holds, broken, assumed };

    std::string law;
    Status status;
    /// Where it is broken, the values that break it; where assumed, why.
    std::string detail;
};

struct LatticeReport {
    /// Whether every combination of elements was tried.
    bool exhaustive = false;
    /// How many distinct values were used.
    std::size_t values = 0;
    std::vector<LawReport> laws;

    [[nodiscard]] bool passed() const;
};

LatticeReport check_lattice(const Lattice& lattice, std::uint64_t seed, Budget& budget);

}  // namespace brzo
