/// \file
/// Users' text stays text: each output language has one function that sees to it. Those
/// that plugins need are in `<brzo/text.hpp>`.
#pragma once

#include <brzo/text.hpp>

namespace brzo {

/// A JSON string, in quotes. It is a YAML string as well.
std::string json_string(std::string_view text);

/// `text` bare where every YAML reader takes it for that text, else in quotes.
std::string yaml_string(std::string_view text);

/// A label for Graphviz, in quotes.
std::string dot_string(std::string_view text);

/// For pdfLaTeX without further packages. A character that its fonts lack appears as `U+4E2D`.
std::string tex_text(std::string_view text);

/// For a cell of a Markdown table.
std::string markdown_text(std::string_view text);

/// A cell in a report, with control characters spelt out.
std::string csv_field(std::string_view text);

/// A word for a POSIX shell.
std::string shell_word(std::string_view text);

}  // namespace brzo
