/// \file
/// The operations on text that only the framework needs.
#pragma once

#include <brzo/text.hpp>

namespace brzo {

/// Appends the character that has the code point `code`.
void append_character(std::string& text, char32_t code);

/// Whether a terminal or an editor would act on the character instead of showing it.
bool is_control(char32_t code);

/// Appends `printable(text)`, without a copy where there is nothing to spell out.
void append_printable(std::string& out, std::string_view text);

/// The number of terminal columns that `text` takes.
std::size_t display_width(std::string_view text);

template <class Map>
std::vector<std::string> keys_of(const Map& map) {
    std::vector<std::string> keys;
    keys.reserve(map.size());
    for (const auto& entry : map) keys.push_back(entry.first);
    return keys;
}

}  // namespace brzo
