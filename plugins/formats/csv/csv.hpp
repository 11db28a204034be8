/// \file
/// The two forms of an automaton in a spreadsheet.
#pragma once

#include "sheet.hpp"

namespace brzo::csv {

enum class Column : std::uint8_t { from, letter, to, degree };

/// The column of an edge list that has this heading.
std::optional<Column> column_named(std::string_view heading);

/// Adds transitions whose letters stand in cells.
class Draft {
public:
    Draft(const Sheet& sheet, Input& input)
        : builder(input.lattice(), {}, input.budget()), sheet_(&sheet), input_(&input) {}

    /// Nothing for the empty word.
    std::optional<Letter> letter(Cell cell);
    void add(State source, std::optional<Letter> letter, State target, Degree degree);

    Builder builder;

private:
    const Sheet* sheet_;
    Input* input_;
};

/// A row for each transition, initial degree and final degree, below a header.
Automaton read_edges(Sheet& sheet, Input& input);

/// The rows `initial` and `final`, and a matrix for each letter.
Automaton read_matrices(Sheet& sheet, Input& input);

void write(const Automaton& automaton, Output& output, std::string_view separator);

}  // namespace brzo::csv
