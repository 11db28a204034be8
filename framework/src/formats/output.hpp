/// \file
/// Files that appear whole or not at all.
#pragma once

#include "core/descriptor.hpp"
#include "formats/gzip.hpp"

#include <brzo/format.hpp>

#include <filesystem>
#include <list>
#include <string>

namespace brzo {

/// Ends a stream that could not be finished, since a part of an automaton is often an automaton.
/// It breaks every format: it starts with the control character "cancel", leaves a quote open,
/// and has more fields than any line of AT&T text.
constexpr std::string_view cut_short_line = "\x18\"brzo\tstopped\there:\tthis\tis\tcut\tshort\n";

class OutputFiles;

/// Until it is published it has no name, where the file system allows that, so not even a kill
/// leaves anything behind. Throws `OutputError`.
class OutputFile final : public Output {
public:
    /// `-` is standard output. That, an open descriptor such as `/dev/fd/3`, a pipe or a device is
    /// a stream, which is written as the text comes.
    OutputFile(std::filesystem::path path, OutputFiles& all, Budget& budget);
    ~OutputFile() override;

    void write_states(const Automaton& automaton,
                      const std::function<void(Text&, States)>& write_some) override;
    void note(const std::string& text) override { notes.push_back(text); }
    [[nodiscard]] Degree rounded(Degree degree) const override {
        return rounder ? rounder(degree) : degree;
    }
    [[nodiscard]] const Options& options() const override { return settings; }
    [[nodiscard]] const std::function<std::string(State)>& label() const override {
        return labeller;
    }
    [[nodiscard]] const std::filesystem::path& path() const override { return path_; }
    [[nodiscard]] bool is_stream() const override { return target_.empty(); }
    Output& open(const std::filesystem::path& path) override;
    [[nodiscard]] Budget& budget() const override { return *budget_; }

    Options settings;
    std::function<std::string(State)> labeller;
    std::function<Degree(Degree)> rounder;
    std::vector<std::string> notes;

private:
    friend class OutputFiles;

    void open_stream();
    void open_replacement();
    void flush() override { send(false); }
    void send(bool is_last);
    void sync();
    void mark_cut_short() const noexcept;

    /// Puts everything on the disk. Most of what can go wrong goes wrong here.
    void complete();
    /// Gives the completed file its name. With `keeps_old`, `retract` can undo that.
    void publish(bool keeps_old);
    void retract() noexcept;

    [[noreturn]] void fail(std::error_code cause = last_error()) const;

    std::filesystem::path path_;
    OutputFiles* all_;
    Budget* budget_;
    /// The file to replace, with links followed.
    std::filesystem::path target_;
    /// The name that the new file has meanwhile, if any.
    std::filesystem::path temporary_;
    /// The name that the replaced file has meanwhile, if any.
    std::filesystem::path old_;
    Descriptor file_;
    /// Only for a name that ends in `.gz`.
    std::optional<Packer> packer_;
    std::size_t unsynced_bytes_ = 0;
    /// Some of the text has been written, but not all.
    bool is_halfway_ = false;
    bool is_published_ = false;
};

/// Files that are published together: all of them, or none.
class OutputFiles {
public:
    explicit OutputFiles(Budget& budget) : budget_(&budget) {}

    OutputFile& open(const std::filesystem::path& path) {
        return outputs_.emplace_back(path, *this, *budget_);
    }

    void publish();

private:
    Budget* budget_;
    std::list<OutputFile> outputs_;
};

/// Writes one file whole.
void write_file(const std::filesystem::path& path, std::string_view text);

/// Whether `path` is `-` or another name of standard output, such as `/dev/fd/1`.
bool is_standard_output(const std::filesystem::path& path);

bool is_terminal(const std::filesystem::path& path);

/// With standard output last, since it cannot be taken back if a file fails.
std::vector<std::filesystem::path> in_writing_order(std::vector<std::filesystem::path> paths);

/// Throws `OutputError` where writing `path` is bound to fail, so that a long run is not wasted.
void check_writable(const std::filesystem::path& path);

}  // namespace brzo
