/// \file
/// The options that say how automata are read and written. Most are the formats' own.
#pragma once

#include "jobs/call.hpp"

namespace brzo {

/// Those of a format's options that are flags of commands, keys of steps and keywords in Python.
OptionList as_flags(OptionList options);

/// The choice of a format, and the flags of the formats that are loaded.
OptionList file_options(Registry& registry, Access access);

/// Loads the format that has `flag`, as `--dialect` or as `dialect`; where none has, all of them.
void load_owner_of(std::string_view flag, Registry& registry);

/// The values that `call` has for the formats' flags.
Options format_settings(const Call& call, Access access);

/// How `call` reads files. The lattice is the session's.
LoadOptions load_options(const Call& call);

}  // namespace brzo
