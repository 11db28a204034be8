/// \file
/// Messages about a run that goes on.
#pragma once

#include <brzo/error.hpp>

#include <functional>
#include <string>

namespace brzo {

/// `FILE:LINE:COLUMN: KIND: text`, with as much of the place as is known. Safe for a terminal.
std::string format_message(const Place& place, std::string_view kind, std::string_view text);

/// Shows a warning, on standard error by default. The same one is shown only once.
void warn(const Message& text, const Place& place = {});

/// Sends the formatted warnings to `show` from now on, and forgets those that were shown.
void watch_warnings(std::function<void(const std::string&)> show);

}  // namespace brzo
