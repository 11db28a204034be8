/// \file
/// How users choose a plugin, as `NAME:OPTION=VALUE` or a map, and how options are checked.
#pragma once

#include <brzo/plugin.hpp>

#include <span>

namespace brzo {

using OptionList = std::vector<OptionInfo>;

inline OptionList operator+(OptionList first, const OptionList& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

struct Choice {
    /// Reads text, or a map that holds such text under `name_key`.
    Choice(const Options& typed, std::string_view name_key);

    /// Refuses options that are unknown, missing or of the wrong type.
    void check(const OptionList& known) const;

    Options name;
    Options options;
};

/// What `given` has for `option`. A list is one value, unless the option takes many.
std::span<const Options> values_of(const Options& given, const OptionInfo& option);

/// Refuses a value in `given` that is not of its type. Degrees are checked only with a `lattice`.
void check_values(const Options& given, const OptionList& known, const Lattice* lattice = nullptr);

/// `given` as a plugin gets it: with fallbacks, with a list for each option that takes many, and
/// with choices in lower case.
Options completed(const Options& given, const OptionList& known);

/// `NAME:OPTION=VALUE…`, with the options in the order of their keys. Equal only for equal choices.
std::string label_of(const std::string& name, const Options& options);

/// Whether a plugin may use `name`: it must be safe in a choice, a file name and a list.
bool is_plugin_name(std::string_view name);

}  // namespace brzo
