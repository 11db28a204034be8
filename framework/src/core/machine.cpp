#include "core/machine.hpp"

#include "core/text.hpp"

#include <brzo/budget.hpp>

#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <optional>

namespace brzo {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t unlimited = std::uint64_t{1} << 62U;

/// The start of one of the kernel's small files; empty where it is missing.
std::string kernel_file(const fs::path& path) {
    const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return {};
    std::array<char, 4096> bytes{};
    const ssize_t size = read(file, bytes.data(), bytes.size());
    close(file);
    return {bytes.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

/// The number that follows `label` in `text`.
std::optional<std::uint64_t> number_after(std::string_view text, std::string_view label) {
    const std::size_t at = text.find(label);
    if (at == std::string_view::npos) return std::nullopt;
    text = strip(text.substr(at + label.size()));
    std::uint64_t number = 0;
    if (std::from_chars(text.begin(), text.end(), number).ec != std::errc{}) return std::nullopt;
    return number;
}

std::uint64_t own_status_bytes(std::string_view label) {
    return number_after(kernel_file("/proc/self/status"), label).value_or(0) * 1024;
}

std::uint64_t excess(std::uint64_t amount, std::uint64_t base) {
    return amount - std::min(amount, base);
}

/// The room left in a control group and in those above it. Cached files give way, so only the
/// programs' own memory counts as taken.
std::uint64_t room_in_group(const fs::path& mount, fs::path group, const char* limit_file,
                            const char* taken_label) {
    std::uint64_t room = unlimited;
    for (;; group = group.parent_path()) {
        const fs::path folder = mount / group.relative_path();
        const auto limit = number_after(kernel_file(folder / limit_file), "");
        if (limit && *limit < unlimited) {
            const auto taken = number_after(kernel_file(folder / "memory.stat"), taken_label);
            room = std::min(room, excess(*limit, taken.value_or(0)));
        }
        if (!group.has_relative_path()) return room;
    }
}

std::uint64_t room_under(int resource, std::string_view taken_label) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
    return excess(limit.rlim_cur, own_status_bytes(taken_label));
}

std::atomic<std::uint64_t> idle_bytes{resident_bytes()};

}  // namespace

std::uint64_t resident_bytes(int process) {
    const std::string folder = process == 0 ? "self" : std::to_string(process);
    const auto pages = number_after(kernel_file("/proc/" + folder + "/statm"), " ");
    return pages.value_or(0) * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

std::uint64_t used_bytes() {
    return excess(resident_bytes(), idle_bytes);
}

std::uint64_t peak_used_bytes() {
    return excess(own_status_bytes("VmHWM:"), idle_bytes);
}

void mark_idle() {
    idle_bytes = resident_bytes();
}

std::uint64_t available_bytes(const fs::path& root) {
    const auto kibibytes = number_after(kernel_file(root / "proc/meminfo"), "MemAvailable:");
    std::uint64_t room = kibibytes ? *kibibytes * 1024 : unlimited;
    const fs::path mount = root / "sys/fs/cgroup";
    for (const std::string& line : split(kernel_file(root / "proc/self/cgroup"), '\n')) {
        const std::vector<std::string> fields = split(line, ':');
        if (fields.size() != 3) continue;
        if (fields[1].empty()) {
            room = std::min(room, room_in_group(mount, fields[2], "memory.max", "anon "));
        } else if (fields[1] == "memory") {
            room = std::min(room, room_in_group(mount / "memory", fields[2],
                                                "memory.limit_in_bytes", "total_rss "));
        }
    }
    return room;
}

bool address_space_is_limited() {
    return room_under(RLIMIT_AS, "VmSize:") != unlimited;
}

std::uint64_t default_memory_limit() {
    static const std::uint64_t limit =
        std::min({available_bytes("/"), room_under(RLIMIT_AS, "VmSize:"),
                  room_under(RLIMIT_DATA, "VmData:")}) /
        2;
    return limit;
}

unsigned default_thread_count() {
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
    return static_cast<unsigned>(CPU_COUNT(&cores));
}

}  // namespace brzo
