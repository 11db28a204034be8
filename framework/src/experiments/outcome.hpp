/// \file
/// How the run of a method ended, as `determinize` and `compare` report it.
#pragma once

#include <brzo/engine.hpp>
#include <brzo/host.hpp>

#include <nlohmann/json_fwd.hpp>

namespace brzo {

struct Size {
    /// With the dead state, if the automaton is a cdfa that needs one.
    std::uint64_t states = 0;
    std::uint64_t live_states = 0;
};

Size size_of(const Automaton& automaton, Budget& budget);

/// What an approximation promises, in words.
std::string guarantee(const Lattice& lattice, Degree threshold);

/// Adds `status` and what goes with it to `record`.
void record_stop(nlohmann::ordered_json& record, const LimitReached& reached);
void record_stop(nlohmann::ordered_json& record, const Infinite& infinite);

/// The whole message: what happened, how far the run got, and what to do about it.
std::string explain(const LimitReached& reached);
std::string explain(const Infinite& infinite);

/// "the word 'ab' has degree 0.5 in LEFT and 0 in RIGHT".
std::string explain_difference(const Equivalence& outcome, const Automaton& left,
                               std::string_view left_name, std::string_view right_name);

}  // namespace brzo
