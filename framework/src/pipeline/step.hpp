/// \file
/// The syntax of one step.
#pragma once

#include "formats/document/document.hpp"
#include "jobs/call.hpp"

namespace brzo {

/// What is known before anything runs, as of one step.
struct Scope {
    const Jobs* jobs;
    Session* session;
    std::filesystem::path pipeline;
    /// The command line's limits override a step's, which override the file's.
    GivenLimits command_limits;
    GivenLimits file_limits;
    /// As `Call::lattice`, for the current automaton and for those with a name.
    std::optional<LatticePtr> lattice{};
    std::map<std::string, LatticePtr> named{};
};

struct Step {
    Place place;
    Call call;
    /// The name of its first operand, unless that is the current automaton.
    std::optional<std::string> from;
    /// The names of its other operands.
    std::vector<std::string> others;
    std::optional<std::string> as;
};

GivenLimits read_limits(Node map);

/// Reads and checks a step, and moves `scope` past it. Throws at the first mistake.
Step read_step(Node node, Scope& scope);

}  // namespace brzo
