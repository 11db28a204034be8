#pragma once

#include <brzo/plugin.hpp>

#include <filesystem>

namespace brzo {

/// The folder of the plugins that come with this library.
std::filesystem::path shipped_plugin_folder();

/// Loads a library for good, and asks what it offers.
/// Throws `InputError`, with a cause of its own for each way that this can fail.
Plugin open_plugin(const std::filesystem::path& path);

}  // namespace brzo
