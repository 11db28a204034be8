/// \file
/// Messages about a run that goes on.
#pragma once

#include <brzo/error.hpp>

#include <functional>
#include <string>

namespace brzo {

/// `FILE:LINE:COLUMN: KIND: text`, with as much of the place as is known. Safe for a terminal.
std::string format_message(const Place& place, std::string_view kind, std::string_view text);

/// Sends the formatted warnings to `show` and not to standard error, and forgets those so far.
void watch_warnings(std::function<void(const std::string&)> show);

}  // namespace brzo
