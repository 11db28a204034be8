/// \file
/// The process's standard streams and signals.
#pragma once

#include <brzo/budget.hpp>
#include <string>

#include <string_view>

namespace brzo {

/// Writes to standard output. Throws `OutputError`.
void print_result(std::string_view text, Budget* budget = nullptr);

/// Writes to standard error, over the progress line.
void print_message(std::string_view text);

/// Shows warnings, and on a terminal progress; or with `quiet` neither.
void attach_terminal(bool quiet);

/// Makes Ctrl-C stop the run cleanly, a closed pipe an error, and a crash exit with a message.
void handle_signals();

/// Fills the place of each standard stream that is closed, so that no file can take it and get
/// what is meant for the stream. Using the stream still fails.
void hold_closed_streams();

/// After Ctrl-C at a terminal, ends the process by that signal: a shell breaks off its loop or
/// script only then. Otherwise it returns.
void pass_on_ctrl_c();

}  // namespace brzo
