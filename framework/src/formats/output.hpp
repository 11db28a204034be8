/// \file
/// Files that appear whole or not at all.
#pragma once

#include "core/descriptor.hpp"

#include <brzo/budget.hpp>

#include <filesystem>
#include <list>
#include <string>

namespace brzo {

/// One file being written. Until it is published it has no name, where the file system allows
/// that, so not even a kill leaves anything behind. Throws `OutputError`.
class Output {
public:
    /// `-` is standard output. That, a pipe or a device is written as the text comes.
    Output(std::filesystem::path path, Budget& budget);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] bool is_stream() const { return target_.empty(); }

    template <class... Parts>
    void write(const Parts&... parts) {
        (buffer_.append(parts), ...);
        if (buffer_.size() >= 1 << 16) flush();
    }

    /// Puts everything on the disk. What can go wrong goes wrong here.
    void complete();
    /// Gives the completed file its name.
    void publish();

private:
    void open_replacement();
    void flush();
    [[noreturn]] void fail(const std::string& cause = system_error_text()) const;

    std::filesystem::path path_;
    Budget* budget_;
    /// The file to replace, with links followed.
    std::filesystem::path target_;
    /// The name that the new file has meanwhile, if any.
    std::filesystem::path temporary_;
    Descriptor file_;
    std::string buffer_;
};

/// Files that are published together.
class Outputs {
public:
    explicit Outputs(Budget& budget) : budget_(&budget) {}

    Output& open(const std::filesystem::path& path) {
        return outputs_.emplace_back(path, *budget_);
    }

    void publish() {
        for (Output& output : outputs_) output.complete();
        for (Output& output : outputs_) output.publish();
    }

private:
    Budget* budget_;
    std::list<Output> outputs_;
};

/// Writes one file whole.
void write_file(const std::filesystem::path& path, std::string_view text);

/// Throws `OutputError` where writing `path` is bound to fail, so that a long run is not wasted.
void check_writable(const std::filesystem::path& path);

}  // namespace brzo
