/// \file
/// How the labels of AT&T text are written, and the symbol tables beside it.
#pragma once

#include "common/layout.hpp"

namespace brzo::att {

/// The text of each input label, and of each output label. Writes the tables beside a file, and
/// refuses the symbols that would be misread.
std::array<std::vector<std::string>, 2> spell_labels(const Automaton& automaton,
                                                     const arcs::Layout& layout, Output& output);

}  // namespace brzo::att
