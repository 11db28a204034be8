/// \file
/// Random automata in the model of Tabakov and Vardi.
#pragma once

#include <brzo/automaton.hpp>

#include <cstdint>
#include <vector>

namespace brzo {

/// All that determines a random automaton, on every platform and in every version.
struct RandomModel {
    LatticePtr lattice{};
    std::uint32_t states = 1;
    /// Up to 26 are called a, b, …; more are called a0, a1, ….
    std::uint32_t letters = 1;
    /// The transition density times the states: at most their square.
    std::uint64_t transitions_a_letter = 0;
    std::uint32_t final_states = 0;
    /// Transitions and final states draw from these.
    std::vector<Degree> degrees{Degree::one};
    std::uint64_t seed = 1;
};

/// The first state is initial. Throws `InputError` where no automaton fits `model`.
Automaton generate(const RandomModel& model, Budget& budget);

}  // namespace brzo
