#include "formats/text_table.hpp"

#include "core/text.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace brzo {
namespace {

using Lines = std::vector<std::vector<std::string>>;

/// Accounts for a row, or for a field that is padded.
void count_piece(Budget* budget) {
    if (budget != nullptr) budget->tick(512);
}

/// The titles and then the rows, escaped and padded to one width a column.
Lines padded(const TextTable& table, const std::function<std::string(std::string_view)>& escape,
             Budget* budget) {
    Lines lines(1);
    for (const TextTable::Column& column : table.columns) lines[0].push_back(escape(column.title));
    for (const auto& row : table.rows) {
        count_piece(budget);
        lines.emplace_back();
        for (const TextTable::Field& field : row) lines.back().push_back(escape(field.text));
    }
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        std::size_t width = 0;
        for (const auto& line : lines) width = std::max(width, display_width(line[column]));
        for (auto& line : lines) {
            count_piece(budget);
            std::string& text = line[column];
            text.insert(table.columns[column].is_number ? 0 : text.size(),
                        width - display_width(text), ' ');
        }
    }
    return lines;
}

}  // namespace

std::optional<std::size_t> TextTable::find(std::string_view title) const {
    const auto found = std::ranges::find(columns, title, &Column::title);
    if (found == columns.end()) return std::nullopt;
    return static_cast<std::size_t>(found - columns.begin());
}

void TextTable::drop_empty_columns() {
    for (auto column = static_cast<std::ptrdiff_t>(columns.size());
         column-- > 0 && !rows.empty();) {
        if (!std::all_of(rows.begin(), rows.end(),
                         [&](auto& row) { return row.begin()[column].text.empty(); })) {
            continue;
        }
        columns.erase(columns.begin() + column);
        for (auto& row : rows) row.erase(row.begin() + column);
    }
}

std::string TextTable::for_terminal(Budget* budget) const {
    std::string text;
    for (const auto& line : padded(*this, printable, budget)) {
        count_piece(budget);
        const std::string joined = join(line, "  ");
        text.append(joined, 0, joined.find_last_not_of(' ') + 1).append("\n");
    }
    return text;
}

std::string TextTable::to_markdown(Budget* budget) const {
    Lines lines = padded(*this, markdown_text, budget);
    std::vector<std::string> rule;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        rule.emplace_back(std::max<std::size_t>(display_width(lines[0][column]), 3), '-');
        if (columns[column].is_number) rule.back().back() = ':';
    }
    lines.insert(lines.begin() + 1, rule);
    std::string text;
    for (const auto& line : lines) {
        count_piece(budget);
        text += fmt::format("| {} |\n", join(line, " | "));
    }
    return text;
}

std::string TextTable::to_html(Budget* budget) const {
    const auto style = [&](std::size_t column) {
        return columns[column].is_number ? " class=\"number\"" : "";
    };
    std::string text = "<table>\n<thead><tr>";
    for (std::size_t column = 0; column < columns.size(); ++column) {
        text += fmt::format("<th{}>{}</th>", style(column), xml_text(columns[column].title));
    }
    text += "</tr></thead>\n<tbody>\n";
    for (const auto& row : rows) {
        count_piece(budget);
        text += "<tr>";
        for (std::size_t column = 0; column < columns.size(); ++column) {
            const std::optional<double> value = row[column].value;
            const std::string key =
                value && std::isfinite(*value) ? fmt::format(" data-value=\"{:.9g}\"", *value) : "";
            text += fmt::format("<td{}{}>{}</td>", style(column), key, xml_text(row[column].text));
        }
        text += "</tr>\n";
    }
    return text + "</tbody>\n</table>\n";
}

}  // namespace brzo
