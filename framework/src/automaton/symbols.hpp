#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// The symbol tables of whatever is made from `operands`. A symbol has the number that the first
/// table with it gives it, unless an earlier table has taken that.
std::shared_ptr<const SymbolTables> common_symbols(const std::vector<Automaton>& operands,
                                                   Budget& budget);

}  // namespace brzo
