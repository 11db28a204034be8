/// \file
/// Users' text stays text: each output language has one function that sees to it.
#pragma once

#include <string>
#include <string_view>

namespace brzo {

/// A JSON string, in quotes. It is a YAML string as well.
std::string json_string(std::string_view text);

/// `text` bare where every YAML reader takes it for that text, else in quotes.
std::string yaml_string(std::string_view text);

/// A label for Graphviz, in quotes.
std::string dot_string(std::string_view text);

/// For pdfLaTeX without further packages. A character that its fonts lack appears as `U+4E2D`.
std::string tex_text(std::string_view text);

/// For the text or a quoted attribute of an HTML or SVG element.
std::string xml_text(std::string_view text);

/// For a cell of a Markdown table.
std::string markdown_text(std::string_view text);

/// `text` without the blanks that may pad a cell of a spreadsheet.
std::string_view strip_cell(std::string_view text);

/// Whether a spreadsheet would run `text` as a formula, or a reader would strip it. Apostrophes
/// in front do not count, so that one more can always be added and taken off again.
bool needs_apostrophe(std::string_view text);

/// A cell of CSV or TSV that reads back as `text`, with an apostrophe in front where it needs one.
std::string csv_cell(std::string_view text);

/// A cell in a report, with control characters spelt out.
std::string csv_field(std::string_view text);

/// A word for a POSIX shell.
std::string shell_word(std::string_view text);

}  // namespace brzo
