/// \file
/// The thorough test of a lattice's laws, and the values that it picks.
#pragma once

#include "lattice/laws.hpp"

namespace brzo {

struct LatticeReport {
    /// Whether every combination of elements was tried.
    bool exhaustive = false;
    /// The distinct values that were tried in combination.
    std::vector<Degree> values;
    std::vector<LawReport> laws;

    [[nodiscard]] bool passed() const;
};

/// `given` are degrees that matter to the user, such as those of an automaton.
LatticeReport check_lattice(const Lattice& lattice, std::uint64_t seed, Budget& budget,
                            std::span<const Degree> given = {});

}  // namespace brzo
