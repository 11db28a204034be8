/// \file
/// The syntax of the command line, as it follows from the table of jobs.
#pragma once

#include "jobs/job.hpp"

namespace brzo {

struct Arguments {
    const Job* job = nullptr;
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

/// Throws `InputError` on bad usage.
Arguments parse_arguments(std::vector<std::string> words, const Jobs& jobs);

}  // namespace brzo
