#include "formats/output.hpp"

#include "core/quantity.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <random>

namespace brzo {
namespace {

namespace fs = std::filesystem;

constexpr mode_t anyone_may_write = 0666;  // The umask narrows it.

/// Where `path` leads, even through a link to a file that does not exist yet.
fs::path follow_links(fs::path path) {
    constexpr int most_links = 40;
    std::error_code error;
    for (int link = 0; link < most_links && fs::is_symlink(path, error); ++link) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return fs::absolute(path);
}

fs::path temporary_beside(const fs::path& target) {
    return target.parent_path() /
           fmt::format(".brzo-{}-{:x}.tmp", getpid(), std::random_device{}());
}

}  // namespace

Output::Output(fs::path path, Budget& budget) : path_(std::move(path)), budget_(&budget) {
    std::error_code error;
    if (path_ == "-" || path_ == "/dev/stdout") {
        file_ = Descriptor(dup(STDOUT_FILENO));
    } else if (fs::exists(path_, error) && !fs::is_regular_file(path_, error)) {
        file_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_CLOEXEC));
    } else {
        open_replacement();
    }
    if (!file_) fail();
}

Output::~Output() {
    if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Output::open_replacement() {
    check_writable(path_);
    target_ = follow_links(path_);
    std::error_code error;
    fs::create_directories(target_.parent_path(), error);
    if (error) fail(error.message());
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

void Output::flush() {
    if (!file_.write(buffer_)) fail();
    // What has reached a pipe cannot be taken back, so no limit cuts that off halfway.
    if (!is_stream()) budget_->tick(buffer_.size());
    buffer_.clear();
}

void Output::complete() {
    flush();
    if (!is_stream() && fdatasync(file_.number()) != 0 && errno != EINVAL) fail();
}

void Output::publish() {
    if (is_stream()) return;
    if (temporary_.empty()) {
        const std::string own = fmt::format("/proc/self/fd/{}", file_.number());
        const auto link_as = [&](const fs::path& name) {
            return linkat(AT_FDCWD, own.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
        };
        if (link_as(target_)) return;
        temporary_ = temporary_beside(target_);  // Only a rename can replace a file.
        if (!link_as(temporary_)) fail();
    }
    if (rename(temporary_.c_str(), target_.c_str()) != 0) fail();
    temporary_.clear();
}

void Output::fail(const std::string& cause) const {
    throw OutputError("cannot write: " + cause, {path_ == "-" ? "<stdout>" : path_.string()});
}

void write_file(const fs::path& path, std::string_view text) {
    Budget unlimited = unlimited_budget();
    Outputs outputs(unlimited);
    outputs.open(path).write(text);
    outputs.publish();
}

void check_writable(const fs::path& path) {
    if (path == "-") return;
    const auto refuse = [&](const std::string& cause) {
        throw OutputError("cannot write: " + cause, {path.string()});
    };
    std::error_code error;
    if (fs::is_directory(path, error)) refuse("it is a folder");
    if (fs::exists(path, error)) {
        if (access(path.c_str(), W_OK) != 0) refuse(system_error_text());
        if (!fs::is_regular_file(path, error)) return;
    }
    fs::path folder = follow_links(path).parent_path();
    while (!fs::exists(folder, error) && folder.has_relative_path()) folder = folder.parent_path();
    if (!fs::is_directory(folder, error)) refuse(folder.string() + " is not a folder");
    if (access(folder.c_str(), W_OK) != 0) refuse(system_error_text());
}

}  // namespace brzo
