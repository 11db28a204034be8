#pragma once

#include <filesystem>
#include <string>

namespace brzo::test {

/// Whether the library and the command are built with a sanitizer.
extern const bool is_sanitized;

std::filesystem::path source_folder();
std::filesystem::path build_folder();

/// A file of tests/data/cases, by its name without extension.
std::filesystem::path case_file(const std::string& name);

/// The library of a plugin in tests/fixtures.
std::filesystem::path fixture(const std::string& name);

std::string read_file(const std::filesystem::path& path);

}  // namespace brzo::test
