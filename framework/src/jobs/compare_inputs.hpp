/// \file
/// The automata that the settings of `compare` name.
#pragma once

#include "experiments/experiment.hpp"
#include "jobs/call.hpp"

namespace brzo {

/// Which patterns of files to look for.
enum class Patterns : std::uint8_t {
    none,
    files,  ///< No streams, since those can be read only once.
    all,
};

/// Adds the files, and then the random automata. Checks the settings of both.
void add_inputs(const Call& call, Patterns patterns, Experiment& experiment);

}  // namespace brzo
