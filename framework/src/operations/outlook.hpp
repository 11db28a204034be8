/// \file
/// What the rest of a path can still do to its degree, on a chain.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// The degrees of the best and the worst path from a state to the end. Either is missing where a
/// cycle always gives a further one.
struct Futures {
    std::optional<Degree> best;
    /// It is looked for only where some state has no best one.
    std::optional<Degree> worst;
};

using Outlook = std::vector<Futures>;

/// For each state of a trim automaton. A best degree below `least` may be given as zero, which
/// keeps long paths from making long degrees. Nothing unless the lattice is a chain, and a strict
/// one where a cycle is above one.
std::optional<Outlook> outlook_of(const Automaton& automaton, Degree least, Budget& budget);

}  // namespace brzo
