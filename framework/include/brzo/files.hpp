/// \file
/// Reading and writing automata. docs/formats.md defines the formats.
#pragma once

#include <brzo/host.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace brzo {

struct LoadOptions {
    /// Overrides the file's lattice.
    LatticePtr lattice{};
    /// `yaml`, `json`, `att`, `mata`, `ba` or `timbuk`. By default the extension says.
    std::string format{};
    /// Reads every degree other than zero as one.
    bool ignore_weights = false;
    /// In AT&T text, a fourth field is a weight even where it repeats the label.
    bool acceptor = false;
};

/// Reads `path`, or standard input for `-`. Throws `InputError` with the place and the cause.
Automaton load(const std::filesystem::path& path, Host& host, Budget& budget,
               const LoadOptions& options = {});

struct SaveOptions {
    /// `yaml`, `json`, `att`, `mata`, `ba`, `dot`, `svg` or `tikz`. By default the extension says.
    std::string format{};
    /// What a picture writes in each state, in place of its name.
    std::function<std::string(State)> label{};
};

/// Writes each of `paths`, or standard output for `-`, creating folders. The files appear only
/// when all are complete. Throws `InputError` where a format cannot hold the automaton, and
/// `OutputError` where writing fails.
void save(const Automaton& automaton, const std::vector<std::filesystem::path>& paths,
          Budget& budget, const SaveOptions& options = {});

}  // namespace brzo
