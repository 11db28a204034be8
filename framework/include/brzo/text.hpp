/// \file
/// Small operations on UTF-8 text, and the wording that messages share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace brzo {

/// The length of the well-formed character at the start of `text`, or 0.
std::size_t character_length(std::string_view text);
/// Splits into characters. A stray byte counts as one.
std::vector<std::string_view> characters(std::string_view text);
/// The code point of a well-formed character.
char32_t code_point(std::string_view character);
/// Lower case without combining accents, for comparing names.
std::string fold_case(std::string_view text);

std::string_view strip(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
/// The runs of characters between spaces and tabs.
std::vector<std::string_view> split_at_blanks(std::string_view text);
/// Takes the first line off `text`, and returns it without its end.
inline std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size() < text.size() ? line.size() + 1 : line.size());
    return line;
}
/// The first `count` lines of `text` that are neither blank nor start with `#` or `%`, stripped.
std::vector<std::string_view> leading_lines(std::string_view text, std::size_t count);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string replace_all(std::string text, std::string_view from, std::string_view to);

bool is_digits(std::string_view text);
/// Whether `text` is like `-12.5`.
bool is_decimal(std::string_view text);

/// `text` with control characters and stray bytes spelt out, such as `\x1b`.
std::string printable(std::string_view text);
/// For the text or a quoted attribute of an HTML or XML element.
std::string xml_text(std::string_view text);

/// A cell of CSV or TSV that reads back as `text`, with an apostrophe in front where it needs one.
std::string csv_cell(std::string_view text);
/// Whether a spreadsheet would run `text` as a formula, or a reader would strip it. Apostrophes
/// in front do not count, so that one more can always be added and taken off again.
bool needs_apostrophe(std::string_view text);
/// `text` without the blanks that may pad a cell of a spreadsheet.
std::string_view strip_cell(std::string_view text);

/// `text`, or its first `most_bytes` or a few fewer, cut between characters and followed by `…`.
std::string shortened(std::string_view text, std::size_t most_bytes);
/// `text` in quotes, shortened to fit in a message.
std::string quote(std::string_view text);
/// "1,024".
std::string grouped(std::uint64_t number);
/// "1 state", "1,024 states".
std::string counted(std::uint64_t number, std::string_view noun);
/// "unknown step 'lod'; did you mean 'load'? Valid steps: …". Only a near name is suggested.
std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& valid);

}  // namespace brzo
