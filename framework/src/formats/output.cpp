#include "formats/output.hpp"

#include "core/quantity.hpp"
#include "core/text.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <random>
#include <ranges>
#include <thread>

namespace brzo {
namespace {

namespace fs = std::filesystem;

constexpr mode_t anyone_may_write = 0666;  // The umask narrows it.

/// The number of the descriptor, where `path` is an entry of this process's list of them.
std::optional<int> listed_descriptor(const fs::path& path) {
    const std::string name = path.filename().string();
    std::error_code error;
    if (!is_digits(name) || name.size() > 9 ||
        !fs::equivalent(path.parent_path(), "/proc/self/fd", error)) {
        return std::nullopt;
    }
    return std::stoi(name);
}

/// Where `path` leads, even through a link to a file that does not exist yet. A descriptor is not
/// followed, since replacing its file would lose what was appended to.
fs::path follow_links(fs::path path) {
    constexpr int most_links = 40;
    std::error_code error;
    for (int link = 0; link < most_links && fs::is_symlink(path, error); ++link) {
        if (listed_descriptor(path)) break;
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return fs::absolute(path);
}

std::optional<int> named_descriptor(const fs::path& path) {
    if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
    return listed_descriptor(follow_links(path));
}

bool is_mount_point(const fs::path& path) {
    struct statx status{};
    return statx(AT_FDCWD, path.c_str(), 0, 0, &status) == 0 &&
           (status.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0;
}

/// Makes a new name last through a power cut. Not every folder allows it, and the file is whole
/// either way, so a failure is no error.
void sync_folder(const fs::path& folder) {
    const Descriptor file(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (file) fsync(file.number());
}

[[noreturn]] void cannot_write(const fs::path& path, std::error_code code,
                               const std::string& cause = {}) {
    throw OutputError(Message("cannot write: " + (cause.empty() ? code.message() : cause)),
                      {path == "-" ? "<stdout>" : path.string()}, code);
}

fs::path temporary_beside(const fs::path& target) {
    return target.parent_path() /
           fmt::format(".brzo-{}-{:x}.tmp", getpid(), std::random_device{}());
}

}  // namespace

OutputFile::OutputFile(fs::path path, OutputFiles& all, Budget& budget)
    : path_(std::move(path)), all_(&all), budget_(&budget) {
    check_writable(path_);
    if (has_gzip_name(path_)) packer_.emplace();
    std::error_code error;
    if (const std::optional<int> number = named_descriptor(path_)) {
        file_ = Descriptor::for_writing_to(*number);
    } else if (fs::exists(path_, error) && !fs::is_regular_file(path_, error)) {
        open_stream();
    } else {
        open_replacement();
    }
    if (!file_) fail();
}

OutputFile::~OutputFile() {
    if (is_stream() && is_halfway_) mark_cut_short();
    if (!temporary_.empty()) unlink(temporary_.c_str());
    if (!old_.empty()) unlink(old_.c_str());
}

Output& OutputFile::open(const fs::path& path) {
    return all_->open(path);
}

void OutputFile::open_stream() {
    std::error_code error;
    const bool is_pipe = fs::is_fifo(path_, error);
    for (;; budget_->poll()) {
        file_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC));
        if (file_ || !is_pipe || errno != ENXIO) return;
        std::this_thread::sleep_for(std::chrono::milliseconds(2));  // It has no reader yet.
    }
}

void OutputFile::open_replacement() {
    target_ = follow_links(path_);
    std::error_code error;
    fs::create_directories(target_.parent_path(), error);
    if (error) fail(error);
    file_ = Descriptor(
        ::open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, anyone_may_write));
    if (!file_) {
        temporary_ = temporary_beside(target_);
        file_ = Descriptor(
            ::open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, anyone_may_write));
    }
    if (struct stat old{}; file_ && stat(target_.c_str(), &old) == 0) {
        fchmod(file_.number(), old.st_mode);
    }
}

void OutputFile::send(bool is_last) {
    budget_->tick(buffer_.size());
    is_halfway_ = true;
    const std::string_view bytes(buffer_.data(), buffer_.size());
    const std::string packed = packer_ ? packer_->pack(bytes, is_last, *budget_) : "";
    if (!file_.write(packer_ ? packed : bytes, budget_)) fail();
    // In instalments, since syncing gigabytes takes longer than a run may overstay.
    constexpr std::size_t most_unsynced_bytes = std::size_t{64} << 20U;
    // The disk is set to work meanwhile, so that little is left to wait for.
    constexpr std::size_t worth_starting = std::size_t{1} << 20U;
    const std::size_t before = std::exchange(unsynced_bytes_, unsynced_bytes_ + buffer_.size());
    if (!is_stream() && before / worth_starting != unsynced_bytes_ / worth_starting) {
        sync_file_range(file_.number(), 0, 0, SYNC_FILE_RANGE_WRITE);
    }
    if (unsynced_bytes_ > most_unsynced_bytes) sync();
    buffer_.clear();
}

void OutputFile::sync() {
    if (!is_stream() && fdatasync(file_.number()) != 0 && errno != EINVAL) fail();
    unsynced_bytes_ = 0;
}

void OutputFile::mark_cut_short() const noexcept {
    // A full pipe is made larger, so that a reader that has stalled does not hold the run up.
    if (const int size = fcntl(file_.number(), F_GETPIPE_SZ); size > 0) {
        fcntl(file_.number(), F_SETPIPE_SZ, 2 * size);
    }
    try {
        static_cast<void>(file_.write("\n") && file_.write(cut_short_line));
    } catch (const Interrupted&) {
        return;  // The user will not wait for the reader.
    }
}

void OutputFile::complete() {
    send(true);
    sync();
    is_halfway_ = false;
}

void OutputFile::publish(bool keeps_old) {
    if (is_stream()) return;
    if (temporary_.empty()) {
        const std::string own = fmt::format("/proc/self/fd/{}", file_.number());
        const auto link_as = [&](const fs::path& name) {
            return linkat(AT_FDCWD, own.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
        };
        is_published_ = link_as(target_);
        if (is_published_) return;
        temporary_ = temporary_beside(target_);  // Only a rename can replace a file.
        if (!link_as(temporary_)) fail();
    }
    if (std::error_code error; keeps_old && fs::is_regular_file(target_, error)) {
        is_published_ = renameat2(AT_FDCWD, temporary_.c_str(), AT_FDCWD, target_.c_str(),
                                  RENAME_EXCHANGE) == 0;
        if (is_published_) {
            old_ = std::exchange(temporary_, {});
            return;
        }
        // Network file systems cannot swap two files.
        old_ = temporary_beside(target_);
        if (rename(target_.c_str(), old_.c_str()) != 0 && errno != ENOENT) fail();
    }
    if (rename(temporary_.c_str(), target_.c_str()) != 0) fail();
    temporary_.clear();
    is_published_ = true;
}

void OutputFile::retract() noexcept {
    if (!old_.empty()) {
        rename(old_.c_str(), target_.c_str());
        old_.clear();  // If even that failed, the old file must not be deleted.
    } else if (is_published_) {
        unlink(target_.c_str());
    }
}

void OutputFile::fail(std::error_code cause) const {
    cannot_write(path_, cause);
}

void OutputFiles::publish() {
    for (OutputFile& output : outputs_) output.complete();
    try {
        for (OutputFile& output : outputs_) output.publish(&output != &outputs_.back());
    } catch (...) {
        for (OutputFile& output : std::views::reverse(outputs_)) output.retract();
        throw;
    }
    for (const OutputFile& output : outputs_) {
        if (!output.is_stream()) sync_folder(output.target_.parent_path());
    }
}

void write_file(const fs::path& path, std::string_view text) {
    Budget unlimited = unlimited_budget();
    OutputFiles outputs(unlimited);
    outputs.open(path).write(text);
    outputs.publish();
}

bool is_standard_output(const fs::path& path) {
    return named_descriptor(path) == STDOUT_FILENO;
}

bool is_terminal(const fs::path& path) {
    if (const std::optional<int> number = named_descriptor(path)) return isatty(*number) != 0;
    if (std::error_code error; !fs::is_character_file(path, error)) return false;
    const Descriptor device(open(path.c_str(), O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    return device && isatty(device.number()) != 0;
}

std::vector<fs::path> in_writing_order(std::vector<fs::path> paths) {
    std::ranges::stable_partition(paths, std::not_fn(is_standard_output));
    return paths;
}

void check_writable(const fs::path& path) {
    const auto refuse = [&](const std::string& cause, std::errc code = {}) {
        cannot_write(path, std::make_error_code(code), cause);
    };
    if (const std::optional<int> number = named_descriptor(path)) {
        const int flags = fcntl(*number, F_GETFL);
        if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) refuse("it is not open for writing");
        return;
    }
    std::error_code error;
    if (fs::is_directory(path, error)) refuse("it is a folder", std::errc::is_a_directory);
    if (fs::exists(path, error)) {
        if (access(path.c_str(), W_OK) != 0) cannot_write(path, last_error());
        if (!fs::is_regular_file(path, error)) return;
        if (is_mount_point(path)) {
            refuse("a file that is mounted cannot be replaced; mount its folder instead");
        }
    }
    fs::path folder = follow_links(path).parent_path();
    while (!fs::exists(folder, error) && folder.has_relative_path()) folder = folder.parent_path();
    if (!fs::is_directory(folder, error)) {
        refuse(folder.string() + " is not a folder", std::errc::not_a_directory);
    }
    if (access(folder.c_str(), W_OK) != 0) cannot_write(path, last_error());
}

}  // namespace brzo
