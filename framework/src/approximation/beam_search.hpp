#pragma once

#include <brzo/beam.hpp>

namespace brzo {

/// `factorize_in_beam` without a tolerance, and the vector that each of its states stands for.
std::pair<Automaton, std::vector<Vector>> vectors_in_beam(const Automaton& automaton, double beam,
                                                          Budget& budget);

}  // namespace brzo
