#pragma once

#include <brzo/plugin.hpp>

#include <filesystem>

namespace brzo {

/// The folder of the plugins that come with this library.
const std::filesystem::path& shipped_plugin_folder();

/// This library's own file.
const std::filesystem::path& own_library();

/// Whether `library` is this one, or comes with it.
bool is_shipped(const std::filesystem::path& library);

/// The `.so` files in `folder`, in order. Warns where there are none.
std::vector<std::filesystem::path> libraries_in(const std::filesystem::path& folder);

/// Only their names, in any order, and none where there is no such folder. Every run lists the
/// shipped ones, and making paths of them would take a twentieth of a small one.
std::vector<std::string> library_names(const std::filesystem::path& folder);

/// This library is its own first plugin: it adds YAML, JSON and the pictures, in `formats/`.
void add_own_formats(Plugin& plugin);

/// Loads a library for good, and asks what it offers.
/// Throws `InputError`, with a cause of its own for each way that this can fail.
Plugin open_plugin(const std::filesystem::path& path);

}  // namespace brzo
