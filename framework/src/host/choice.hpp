/// \file
/// How users choose a lattice or method: `NAME:OPTION=VALUE`, or a map.
#pragma once

#include <brzo/plugin.hpp>

namespace brzo {

struct Choice {
    /// Reads text, or a map that holds such text under `name_key`.
    Choice(const Options& typed, std::string_view name_key);

    /// Refuses options that are unknown, missing or of the wrong type.
    void check(const std::vector<OptionInfo>& known) const;

    Options name;
    Options options;
};

/// `NAME:OPTION=VALUE…`, with the options in the order of their keys. Equal only for equal choices.
std::string label_of(const std::string& name, const Options& options);

/// Whether a plugin may use `name`: it must be safe in a choice, a file name and a list.
bool is_plugin_name(std::string_view name);

}  // namespace brzo
