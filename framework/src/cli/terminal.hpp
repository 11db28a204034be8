/// \file
/// The process's standard streams and signals.
#pragma once

#include <string>
#include <string_view>

namespace brzo {

/// Writes to standard output. Throws `OutputError`.
void print_result(std::string_view text);

/// Writes to standard error, over the progress line.
void print_message(std::string_view text);

/// Shows warnings, and on a terminal progress; or with `quiet` neither.
void attach_terminal(bool quiet);

/// Makes Ctrl-C stop the run cleanly, a closed pipe an error, and a crash exit with a message.
void handle_signals();

}  // namespace brzo
