/// \file
/// The two forms of an automaton in a spreadsheet.
#pragma once

#include "formats/readers/sheet.hpp"

namespace brzo::csv {

enum class Column : std::uint8_t { from, letter, to, degree };

/// The column of an edge list that has this heading.
std::optional<Column> column_named(std::string_view heading);

/// Adds transitions whose letters stand in cells.
class Draft {
public:
    Draft(const Sheet& sheet, const ReadContext& context)
        : builder(context.lattice(), {}, *context.budget), sheet_(&sheet) {}

    /// Nothing for the empty word.
    std::optional<Letter> letter(Cell cell);
    void add(State source, std::optional<Letter> letter, State target, Degree degree);
    Automaton finish() &&;

    Builder builder;

private:
    const Sheet* sheet_;
    std::optional<Place> first_empty_word_;
};

/// A row for each transition, initial degree and final degree, below a header.
Automaton read_edges(Sheet& sheet, const ReadContext& context);

/// The rows `initial` and `final`, and a matrix for each letter.
Automaton read_matrices(Sheet& sheet, const ReadContext& context);

}  // namespace brzo::csv
