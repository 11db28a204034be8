/// \file
/// The numbers that the labels of a layout have in a file.
#pragma once

#include "common/layout.hpp"

namespace brzo::arcs {

struct Numbering {
    /// For each label.
    std::vector<std::uint64_t> numbers;
    /// The one that was known, with what it lacked. There is none where every symbol is a numeral.
    std::optional<SymbolTable> table;
};

/// Whether `symbol` is a number that a label other than the empty one can have, as C prints it.
bool is_numeral(std::string_view symbol);

/// That of the input labels, and that of the output labels. A symbol keeps the number that `known`
/// gives it, and else a numeral is its own number if that is free. Sides that had one table keep
/// one, and sides that had none get one between them if it is to `share_new_table`.
std::array<Numbering, 2> number_labels(const Layout& layout, const SymbolTables& known,
                                       bool share_new_table, const Output& output);

}  // namespace brzo::arcs
