/// \file
/// The command line, as text. Its meaning is checked where pipelines check theirs.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace brzo {

struct Arguments {
    std::string command;
    /// The command's positional arguments: its first, and the rest.
    std::string subject;
    std::vector<std::string> rest;

    std::vector<std::string> outputs;
    std::vector<std::string> methods;
    std::vector<std::string> plugins;
    std::vector<std::string> settings;
    /// The options that take one value, by their long names.
    std::map<std::string, std::string> values;

    bool json = false;
    bool quiet = false;
    bool trim = false;
    bool ignore_weights = false;
    bool acceptor = false;

    /// The text to print in place of running a command, for `--help` and `--version`.
    std::optional<std::string> help;
};

/// Throws `InputError` on bad usage.
Arguments parse_arguments(std::vector<std::string> words);

}  // namespace brzo
