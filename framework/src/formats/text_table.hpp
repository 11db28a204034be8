/// \file
/// One table, for the terminal, Markdown, LaTeX and HTML.
#pragma once

#include <brzo/budget.hpp>

#include <optional>
#include <string>
#include <vector>

namespace brzo {

struct TextTable {
    struct Column {
        std::string title;
        bool is_number = false;
    };

    struct Field {
        Field(std::string shown, std::optional<double> number = {})
            : text(std::move(shown)), value(number) {}

        std::string text;
        /// What it sorts by, in a column of numbers.
        std::optional<double> value;
    };

    /// The position of the column with `title`, if there is one.
    [[nodiscard]] std::optional<std::size_t> find(std::string_view title) const;

    /// Removes the columns that are empty in every row.
    void drop_empty_columns();

    /// A table that may have any size needs a `budget`.
    [[nodiscard]] std::string for_terminal(Budget* budget = nullptr) const;
    [[nodiscard]] std::string to_markdown(Budget* budget = nullptr) const;
    [[nodiscard]] std::string to_html(Budget* budget = nullptr) const;

    std::vector<Column> columns;
    std::vector<std::vector<Field>> rows{};
};

}  // namespace brzo
