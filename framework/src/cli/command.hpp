#pragma once

#include "cli/arguments.hpp"

namespace brzo {

/// Loads the operands, runs the job, and saves what it makes. Any end but success is an exception.
void run_command(const Arguments& arguments, Host& host, Transcript& transcript);

}  // namespace brzo
