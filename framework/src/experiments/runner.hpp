#pragma once

#include "experiments/experiment.hpp"
#include "experiments/journal.hpp"

namespace brzo {

/// Runs those of the planned `cells` whose positions are in `pending`, and returns all.
/// Each goes into `journal`, if there is one, as soon as it ends.
std::vector<Cell> run_cells(const Experiment& experiment, std::vector<Cell> cells,
                            const std::vector<std::size_t>& pending, Journal* journal);

}  // namespace brzo
