/// \file
/// Which format a file has, and with which options.
#pragma once

#include "formats/input.hpp"
#include "host/choice.hpp"

namespace brzo {

enum class Access : std::uint8_t { read, write };

/// In lower case, without the dot. That of a gzipped file is the one before `.gz`.
std::string extension_of(const std::filesystem::path& path);

bool can(const FormatInfo& format, Access access);

/// Those of the format's options that apply to `access`.
OptionList options_of(const FormatInfo& format, Access access);

struct ChosenFormat {
    [[nodiscard]] bool has_matrices() const { return options.flag("matrices"); }

    const LoadedFormat* format;
    /// Those that follow its name, and then those of the settings that it declares.
    Options options;
};

/// The format that `choice` names, as in `att:dialect=foma`, or else the extension of `path`.
/// Throws `InputError` where there is none, or it does not allow `access`.
ChosenFormat choose_format(Host& host, const std::filesystem::path& path, const std::string& choice,
                           const Options& settings, Access access);

constexpr const char* no_place_for_matrices = "matrices need an output in YAML, JSON, CSV or TSV";

/// Reads `input` in the format that it asks for, or else that its extension or content shows.
Automaton read_automaton(InputFile&& input);

}  // namespace brzo
