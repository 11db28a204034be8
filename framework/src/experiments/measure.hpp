#pragma once

#include "experiments/cell.hpp"

#include <brzo/host.hpp>

namespace brzo {

/// Runs `method` on `input` and checks its result. It calls `report` as soon as the method has
/// ended, and again after each check, so that nothing is lost if a check is cut short.
void measure(Cell cell, const Automaton& input, const Method& method, const Limits& limits,
             const std::function<void(const Cell&)>& report);

}  // namespace brzo
