#include "experiments/cell_process.hpp"

#include "core/json.hpp"
#include "core/machine.hpp"
#include "core/progress.hpp"
#include "core/quantity.hpp"
#include "core/supervisor.hpp"
#include "experiments/measure.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace brzo {
namespace {

/// How long after its limit a cell may take to stop by itself.
constexpr double grace_seconds = 0.75;

pid_t start_process() {
    const auto& supervisor = Supervisor::current();
    return supervisor ? supervisor->fork() : fork();
}

void detach_from(pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(1);
    // Ctrl-C is the parent's business, and a crash is for it to see.
    std::signal(SIGINT, SIG_IGN);
    for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) std::signal(fault, SIG_DFL);
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    dup2(STDERR_FILENO, STDOUT_FILENO);  // What a plugin prints must not land in a table.
    watch_progress({});
    mark_idle();
}

}  // namespace

CellProcess::CellProcess(Cell planned, const Automaton& input, const Method& method,
                         const Limits& limits)
    : cell_(std::move(planned)), limits_(limits), inherited_bytes_(resident_bytes()) {
    std::array<int, 2> ends{-1, -1};
    const bool has_pipe = pipe2(ends.data(), O_CLOEXEC) == 0;
    pipe_ = Descriptor(ends[0]);
    const Descriptor sender(ends[1]);
    const pid_t parent = getpid();
    const pid_t process = has_pipe ? start_process() : -1;
    if (process < 0) throw system_failure<Error>("cannot start a process for a cell");
    if (process > 0) {
        child_.emplace(process);
        last_news_ = Clock::now();  // A supervisor may have kept it waiting.
        fcntl(pipe_.number(), F_SETFL, O_NONBLOCK);
        return;
    }
    try {
        detach_from(parent);
        measure(cell_, input, method, limits, [&](const Cell& cell) {
            if (!sender.write(dump(to_keyed_json(cell)) + "\n")) _exit(1);
        });
    } catch (...) {
        std::abort();  // The child must never unwind into the parent's work.
    }
    _exit(0);
}

bool CellProcess::update() {
    Child& child = child_.value();
    if (const bool has_ended = child.has_ended(); !receive() || has_ended) {
        child.kill();
        was_killed_ =
            child.signal() == SIGKILL || child.signal() == SIGTERM || child.signal() == SIGHUP;
        end_unreported("error", "the method " + child.fate());
        return true;
    }
    const double seconds = std::chrono::duration<double>(Clock::now() - last_news_).count();
    const std::uint64_t resident = seconds < 0.005 ? 0 : resident_bytes(child.process());
    const std::uint64_t used = resident - std::min(resident, inherited_bytes_);
    if (cell_.status.empty()) cell_.peak_bytes = std::max(cell_.peak_bytes, used);
    if (seconds > limits_.seconds + grace_seconds) {
        stop_at(Limit::seconds);
    } else if (used > limits_.memory + limits_.memory / 4) {
        stop_at(Limit::memory);
    } else {
        return false;
    }
    return true;
}

bool CellProcess::receive() {
    std::array<char, 4096> piece{};
    ssize_t size = 0;
    while ((size = read(pipe_.number(), piece.data(), piece.size())) > 0) {
        received_.append(piece.data(), static_cast<std::size_t>(size));
    }
    for (std::size_t end = 0; (end = received_.find('\n')) != std::string::npos;
         received_.erase(0, end + 1)) {
        const Json json = Json::parse(received_.substr(0, end), nullptr, false);
        if (!json.is_object()) continue;  // A plugin wrote to a descriptor that is not its own.
        cell_ = cell_from(json);
        last_news_ = Clock::now();
    }
    return size != 0;
}

void CellProcess::stop_at(Limit limit) {
    child_.value().kill();
    if (!cell_.status.empty()) return;
    cell_.limit = name_of(limit);
    end_unreported("limit", fmt::format("killed, since it ran past the limit of {}",
                                        limit == Limit::seconds
                                            ? format_seconds(limits_.seconds)
                                            : format_bytes(limits_.memory) + " of memory"));
}

void CellProcess::end_unreported(const std::string& status, const std::string& message) {
    if (!cell_.status.empty()) return;
    cell_.status = status;
    cell_.message = message;
    cell_.seconds = std::chrono::duration<double>(Clock::now() - last_news_).count();
}

}  // namespace brzo
