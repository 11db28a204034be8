/// \file
/// Files that are not text, and what to do with them.
#pragma once

#include <string>
#include <string_view>

namespace brzo {

/// So many bytes tell a known kind.
constexpr std::size_t longest_signature = 16;

/// Throws `InputError` where `start`, the first bytes of the file `name`, marks a known kind of
/// binary file.
void refuse_known_binary(const std::string& name, std::string_view start);

/// Whether `start` has more control characters than a slip could put into text.
bool looks_binary(std::string_view start);

}  // namespace brzo
