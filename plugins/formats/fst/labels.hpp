#pragma once

#include "common/machine.hpp"

namespace brzo::fst {

/// Turns the numbers that the arcs of `machine` have for labels into symbols, in the order of those
/// numbers. The symbols are all of a table's, and the numerals of any other labels.
void name_labels(arcs::Machine& machine, Input& input);

}  // namespace brzo::fst
