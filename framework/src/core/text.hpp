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

/// Appends the character that has the code point `code`.
void append_character(std::string& text, char32_t code);

/// Whether a terminal or an editor would act on the character instead of showing it.
bool is_control(char32_t code);

/// `text` with control characters and stray bytes spelt out, such as `\x1b`.
std::string printable(std::string_view text);

/// Appends `printable(text)`, without a copy where there is nothing to spell out.
void append_printable(std::string& out, std::string_view text);

/// `text`, or its first `most_bytes` or a few fewer, cut between characters and followed by `…`.
std::string shortened(std::string_view text, std::size_t most_bytes);

/// `text` in quotes, shortened to fit in a message.
std::string quote(std::string_view text);

/// The number of terminal columns that `text` takes.
std::size_t display_width(std::string_view text);

/// Lower case without combining accents, for comparing names.
std::string fold_case(std::string_view text);

std::string_view strip(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
/// The runs of characters between spaces and tabs.
std::vector<std::string_view> split_at_blanks(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string replace_all(std::string text, std::string_view from, std::string_view to);
bool is_digits(std::string_view text);

template <class Map>
std::vector<std::string> keys_of(const Map& map) {
    std::vector<std::string> keys;
    keys.reserve(map.size());
    for (const auto& entry : map) keys.push_back(entry.first);
    return keys;
}

/// "1,024".
std::string grouped(std::uint64_t number);
/// "1 state", "1,024 states".
std::string counted(std::uint64_t number, std::string_view noun);

/// "unknown step 'lod'; did you mean 'load'? Valid steps: …". Only a near name is suggested.
std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& valid);

}  // namespace brzo
