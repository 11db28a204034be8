#pragma once

#include "cli/arguments.hpp"
#include "jobs/session.hpp"

namespace brzo {

/// Runs the command that `arguments` name. Any end but success is an exception.
void run_command(const Arguments& arguments, Host& host, Transcript& transcript);

/// The commands about plugins.
void list_plugins(Session& session);
void check_laws(Session& session, const Options& choice, std::uint64_t seed, Budget& budget);
void write_new_plugin(Session& session, const std::string& kind, const std::string& name);

}  // namespace brzo
