#pragma once

#include <brzo/automaton.hpp>

namespace brzo::linear {

/// Whether the lattice is the field of rationals.
inline bool has_sums(const Lattice& lattice) {
    return lattice.laws().field && lattice.laws().numeric;
}

/// The useful part of a deterministic automaton over the rationals, with its degrees moved so that
/// the words from each state add up to one. Nothing where a word's degree is negative, and where a
/// sum diverges. Needs `has_sums`.
std::optional<Automaton> push_by_sums(const Automaton& deterministic, Budget& budget);

}  // namespace brzo::linear
