/// \file
/// What the operating system says about this process.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace brzo {

/// What a paper says of a computer. Nothing here tells one computer from its twin.
struct Machine {
    std::string processor;
    /// Logical ones, whether or not this process may use them.
    std::uint64_t cores = 0;
    std::uint64_t memory_bytes = 0;
};

/// Going by the `proc` folder under `root`.
Machine describe_machine(const std::filesystem::path& root);

/// The resident bytes of a process; 0 stands for this one.
std::uint64_t resident_bytes(int process = 0);

/// The resident bytes beyond those of the idle process.
std::uint64_t used_bytes();

/// The most that `used_bytes` has been.
std::uint64_t peak_used_bytes();

/// Takes the process as it is now for idle. A forked child calls it to disown what it inherited.
void mark_idle();

/// The bytes that the machine and the control groups leave, going by the `proc` and `sys`
/// folders under `root`.
std::uint64_t available_bytes(const std::filesystem::path& root);

/// How many of `cores` the CPU quotas of the control groups under `root` can keep busy.
unsigned available_cores(const std::filesystem::path& root, unsigned cores);

/// All that the machine, the control groups and `ulimit` left to this process when it first asked.
std::uint64_t system_memory_limit();
/// Has that measured anew, for a program that lives on between its jobs.
void forget_memory_limit();

/// Whether `ulimit -v` is in force.
bool address_space_is_limited();

}  // namespace brzo
