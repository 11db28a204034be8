/// \file
/// Which format a file has.
#pragma once

#include "formats/readers/readers.hpp"

namespace brzo {

/// In lower case, without the dot.
std::string extension_of(const std::filesystem::path& path);

/// Throws `InputError` unless `format`, or else the extension, is one that can be read.
void check_readable_format(const std::filesystem::path& path, const std::string& format);

/// Throws `InputError` unless `format`, or else the extension, is one that can be written.
void check_writable_format(const std::filesystem::path& path, const std::string& format);

/// Whether one of `paths` can be written as matrices.
bool can_hold_matrices(const std::vector<std::filesystem::path>& paths, const std::string& format);

constexpr const char* no_place_for_matrices = "matrices need an output in YAML, JSON, CSV or TSV";

/// Whether `path` is drawn, in `format` or else by its extension.
bool is_picture(const std::filesystem::path& path, const std::string& format);

/// Reads `source` in the format that `context` gives.
Automaton read_automaton(Source source, const ReadContext& context);

}  // namespace brzo
