/// \file
/// Symbol tables that have several names for one number.
#pragma once

#include <brzo/format.hpp>
#include <brzo/symbols.hpp>

namespace brzo::arcs {

/// Leaves each number the name that OpenFst prints, and returns the others, with a warning.
/// `symbols` are in the order of their file. OpenFst takes the table for the same without them.
std::vector<SymbolTable::Symbol> remove_aliases(std::vector<SymbolTable::Symbol>& symbols,
                                                const Input& input);

}  // namespace brzo::arcs
