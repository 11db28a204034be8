#include "core/machine.hpp"

#include "core/descriptor.hpp"
#include "core/text.hpp"

#include <brzo/budget.hpp>

#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <charconv>
#include <chrono>
#include <map>
#include <optional>

namespace brzo {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t unlimited = std::uint64_t{1} << 62U;

/// One of the kernel's small files; empty where it is missing.
std::string kernel_file(const fs::path& path) {
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    return file ? file.contents() : "";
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

/// The folders of the control groups that hold this process, and of all above them: those of
/// version 2, and those of version 1 for `controller`.
std::vector<fs::path> control_groups(const fs::path& root, const std::string& controller) {
    std::vector<fs::path> folders;
    const auto add = [&](const std::string& mount, fs::path group) {
        for (;; group = group.parent_path()) {
            folders.push_back(root / "sys/fs/cgroup" / mount / group.relative_path());
            if (!group.has_relative_path()) return;
        }
    };
    // A line is ID:CONTROLLERS:PATH, and the path may hold colons of its own.
    for (const std::string& line : split(kernel_file(root / "proc/self/cgroup"), '\n')) {
        const std::vector<std::string> fields = split(line, ':');
        if (fields.size() < 3) continue;
        const std::string& mount = fields[1];
        if (!mount.empty() && std::ranges::count(split(mount, ','), controller) == 0) continue;
        const std::string group = join({fields.begin() + 2, fields.end()}, ":");
        add(mount, group);
        // Controllers that share a mount may be found under either name.
        if (!mount.empty() && mount != controller) add(controller, group);
    }
    return folders;
}

/// The room left under one limit of a control group. Cached files give way, so only the programs'
/// own memory counts as taken, and the files that lie in memory alone.
std::uint64_t room_in_group(const fs::path& group, const char* limit_file,
                            std::initializer_list<std::string> taken_labels) {
    const auto limit = number_after(kernel_file(group / limit_file), "");
    if (!limit || *limit >= unlimited) return unlimited;
    const std::string lines = "\n" + kernel_file(group / "memory.stat");
    std::uint64_t taken = 0;
    for (const std::string& label : taken_labels) {
        taken += number_after(lines, "\n" + label + " ").value_or(0);
    }
    return excess(*limit, taken);
}

/// The cores that a control group's quota pays for, rounded up.
std::uint64_t cores_in_group(const fs::path& group) {
    std::string text = kernel_file(group / "cpu.max");
    if (text.empty()) {
        text = kernel_file(group / "cpu.cfs_quota_us") + " " +
               kernel_file(group / "cpu.cfs_period_us");
    }
    const auto quota = number_after(text, "");  // Neither "max" nor "-1" is one.
    const std::uint64_t period = number_after(text, " ").value_or(0);
    return quota && period != 0 ? (*quota + period - 1) / period : unlimited;
}

std::uint64_t room_under(int resource, std::string_view taken_label) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
    return excess(limit.rlim_cur, own_status_bytes(taken_label));
}

/// Each architecture has its own field of `/proc/cpuinfo` for that, and ARM only numbers.
std::string processor_name(const std::map<std::string, std::string>& fields) {
    for (const char* key : {"model name", "cpu model", "cpu", "uarch"}) {
        if (const auto found = fields.find(key); found != fields.end()) return found->second;
    }
    utsname system{};
    std::string name = uname(&system) == 0 ? system.machine : "an unknown processor";
    for (const char* key : {"CPU implementer", "CPU part"}) {
        if (fields.contains(key)) name.append(" ").append(fields.at(key));
    }
    return name;
}

// NOLINTNEXTLINE(bugprone-throwing-static-initialization): only where memory is out at the start.
std::atomic<std::uint64_t> idle_bytes{resident_bytes()};
/// 0 until it is asked for.
std::atomic<std::uint64_t> known_limit{0};

}  // namespace

Machine describe_machine(const fs::path& root) {
    Machine machine;
    std::map<std::string, std::string> fields;
    for (const std::string& line : split(kernel_file(root / "proc/cpuinfo"), '\n')) {
        const std::size_t colon = line.find(':');
        if (colon == std::string::npos) continue;
        const std::string key(strip(line.substr(0, colon)));
        if (key == "processor") ++machine.cores;
        // Some names are padded within.
        const auto words = split_at_blanks(std::string_view(line).substr(colon + 1));
        if (!words.empty()) fields.try_emplace(key, join({words.begin(), words.end()}, " "));
    }
    machine.processor = processor_name(fields);
    machine.memory_bytes =
        number_after(kernel_file(root / "proc/meminfo"), "MemTotal:").value_or(0) * 1024;
    return machine;
}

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
    for (const fs::path& group : control_groups(root, "memory")) {
        // Past memory.high nothing is killed, but a run all but stands still.
        room =
            std::min({room, room_in_group(group, "memory.max", {"anon", "shmem"}),
                      room_in_group(group, "memory.high", {"anon", "shmem"}),
                      room_in_group(group, "memory.limit_in_bytes", {"total_rss", "total_shmem"})});
    }
    return room;
}

unsigned available_cores(const fs::path& root, unsigned cores) {
    for (const fs::path& group : control_groups(root, "cpu")) {
        cores = static_cast<unsigned>(std::clamp<std::uint64_t>(cores_in_group(group), 1, cores));
    }
    return cores;
}

bool address_space_is_limited() {
    return room_under(RLIMIT_AS, "VmSize:") != unlimited;
}

std::uint64_t system_memory_limit() {
    if (const std::uint64_t known = known_limit; known != 0) return known;
    return known_limit = std::min({available_bytes("/"), room_under(RLIMIT_AS, "VmSize:"),
                                   room_under(RLIMIT_DATA, "VmData:")});
}

void forget_memory_limit() {
    // Looking takes as long as a small job does.
    using Clock = std::chrono::steady_clock;
    static std::atomic<Clock::time_point> last;
    if (Clock::now() - last.load() < std::chrono::milliseconds(100)) return;
    last = Clock::now();
    known_limit = 0;
}

std::uint64_t default_memory_limit() {
    return system_memory_limit() / 2;
}

unsigned default_thread_count() {
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
    static const unsigned paid_for = available_cores("/", CPU_SETSIZE);
    return std::min(static_cast<unsigned>(CPU_COUNT(&cores)), paid_for);
}

}  // namespace brzo
