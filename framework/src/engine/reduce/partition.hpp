/// \file
/// Partitions of the states of a deterministic automaton. A transition's degree counts as part of
/// its letter, which gives the partition by language for a cdfa and for a pushed automaton.
#pragma once

#include "core/team.hpp"

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>

namespace brzo {

/// A class for each state. Classes are numbers below the number of states, in any order.
struct Partition {
    /// The class of the states that merge with the dead state.
    static constexpr std::uint32_t dead = ~0U;

    Buffer<std::uint32_t> class_of;
    /// The number of classes, without `dead`.
    std::uint32_t size = 0;
};

/// The partition by language, by Hopcroft's refinement in the form of Valmari and Lehtinen,
/// "Efficient minimization of DFAs with partial transition functions". O(m log n).
/// It starts from `coarse`, which is empty or parts no two states that have one language.
Partition partition_by_hopcroft(const Automaton& cdfa, const Partition& coarse, Budget& budget);

/// The partition by language in one pass, or nothing where there is a cycle.
std::optional<Partition> partition_if_acyclic(const Automaton& automaton, Budget& budget);

/// The partition by language. Where words of a few dozen letters tell the states apart, hashing
/// finds it several times faster than Hopcroft's refinement, which does whatever is left.
Partition partition_by_fingerprints(const Automaton& cdfa, Team& team, Budget& budget);

}  // namespace brzo
