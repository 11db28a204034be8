/// \file
/// The syntax of the command line, as it follows from the table of jobs.
#pragma once

#include "jobs/job.hpp"

namespace brzo {

struct Arguments {
    Job job;
    std::vector<std::string> operands;
    /// The settings of the job, of loading its operands, and of saving what it makes.
    Options settings;
    Options loading;
    Options saving;
    /// What all commands share: `plugins`, `json`, `quiet`, `threads` and the limits.
    Options common;

    /// The text to print in place of running a command, for `--help` and `--version`.
    std::optional<std::string> help;
};

/// Loads what `--plugins` names. That comes before parsing, since plugins add commands and flags.
void load_named_plugins(const std::vector<std::string>& words, Host& host);

/// Throws `InputError` on bad usage.
Arguments parse_arguments(std::vector<std::string> words, Host& host, const Jobs& own);

}  // namespace brzo
