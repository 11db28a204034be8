#pragma once

#include "experiments/cell.hpp"
#include "experiments/experiment.hpp"

namespace brzo {

/// The cells of `experiment`, not yet run: all methods on the first input, then on the second, ….
/// It makes every input, so a bad file is found before anything runs.
std::vector<Cell> plan_cells(const Experiment& experiment, Host& host);

}  // namespace brzo
