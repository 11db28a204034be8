/// \file
/// The cells of a CSV or TSV file.
#pragma once

#include <brzo/format.hpp>

#include <set>
#include <span>

namespace brzo::csv {

/// A part of the source, with its quotes and without the blanks around it.
struct Cell {
    std::uint32_t offset;
    std::uint32_t size;

    [[nodiscard]] bool is_empty() const { return size == 0; }
};

/// Starts at the first column, and ends with its last cell that is not empty.
using Row = std::span<const Cell>;

/// `row` from its first cell that is not empty.
Row without_margin(Row row);

/// What a cell says as a heading: in lower case, without quotes and blanks.
std::string heading(std::string_view cell);

/// The rows of a file that are not empty.
class Sheet {
public:
    /// The most that a spreadsheet can have.
    static constexpr std::size_t most_columns = 16'384;

    Sheet(Input& input, char separator);

    [[nodiscard]] std::size_t size() const { return ends_.size(); }
    Row operator[](std::size_t row) const;

    /// As it stands in the file.
    [[nodiscard]] std::string_view raw(Cell cell) const {
        return text_.substr(cell.offset, cell.size);
    }
    [[nodiscard]] std::string heading(Cell cell) const { return csv::heading(raw(cell)); }
    /// The state or letter that `cell` names.
    [[nodiscard]] std::string name(Cell cell) const;
    Degree degree(Cell cell);
    /// Whether `cell` holds a degree, or any number.
    bool could_be_degree(Cell cell);

    /// Refuses a row above the table that holds a degree, since skipping it would lose that.
    void check_title(Row row);
    /// The advice for a row with too many cells, if a decimal comma may be why.
    [[nodiscard]] std::string comma_advice(Row row) const;

    [[nodiscard]] Place place(Cell cell) const { return input_->place(raw(cell)); }
    [[noreturn]] void fail(Cell cell, const Message& cause) const {
        input_->fail(raw(cell), cause);
    }

    /// Where degrees have a column of their own, other cells say nothing of the decimal mark.
    std::optional<std::size_t> degree_column;

private:
    [[nodiscard]] std::string text(Cell cell) const;

    Cell take_cell(std::size_t& at) const;
    [[nodiscard]] std::size_t closing_quote(std::size_t opening) const;
    std::string settle_marks(Cell cell, std::string number);
    bool has_decimal(char mark);

    Input* input_;
    Budget* budget_;
    std::string_view text_;
    char separator_;
    Buffer<Cell> cells_;
    /// Where each row ends in `cells_`.
    Buffer<std::uint32_t> ends_;
    std::optional<bool> has_decimal_commas_;
    std::optional<bool> has_decimal_points_;
    /// Each kind of warning is given once.
    mutable std::set<std::string_view> doubts_;
};

}  // namespace brzo::csv
