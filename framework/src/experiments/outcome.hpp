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

/// The size of what `method` has built.
Size size_of(const Automaton& automaton, const MethodInfo& method, Budget& budget);

/// What `result` promises, unless it is exact.
std::optional<Guarantee> guarantee_of(const Result& result);

/// Adds `status` and what goes with it to `record`.
void record_stop(nlohmann::ordered_json& record, const LimitReached& reached);
void record_stop(nlohmann::ordered_json& record, const Infinite& infinite);

/// The whole message: what happened, how far the run got, and what to do about it.
Message explain(const LimitReached& reached);
Message explain(const Infinite& infinite);

/// A word's degree in an automaton, and what to call that.
struct Side {
    Degree degree;
    std::string_view name;
};

/// "the word 'ab' has degree 0.5 in LEFT and 0 in RIGHT". `model` has their lattice and letters,
/// but for any `others`.
std::string explain_difference(const std::vector<std::string>& word, const Automaton& model,
                               Side left, Side right, const Alphabet& others = {});

}  // namespace brzo
