#include "cli/terminal.hpp"

#include "core/crash_note.hpp"
#include "core/descriptor.hpp"
#include "core/progress.hpp"
#include "core/text.hpp"
#include "core/warning.hpp"
#include "jobs/session.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

namespace brzo {
namespace {

std::atomic<bool> shows_progress{false};
std::atomic<bool> ctrl_c_was_typed{false};

/// Safe in a signal handler. If standard error is broken there is no one left to tell.
void write_error_stream(std::string_view text) {
    [[maybe_unused]] const bool written = write(STDERR_FILENO, text.data(), text.size()) >= 0;
}

void clear_progress() {
    if (shows_progress.exchange(false)) write_error_stream("\r\x1b[K");
}

void print_progress(const std::string& text) {
    // A line that wraps could not be wiped.
    winsize window{};
    const std::size_t width =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 1 ? window.ws_col : 80;
    write_error_stream("\r\x1b[K" + printable(text.substr(0, width - 1)));
    shows_progress = true;
}

[[noreturn]] void die(std::string_view message, Exit code) {
    clear_progress();
    write_error_stream(message);
    pass_on_ctrl_c();
    _exit(static_cast<int>(code));
}

void on_overdue_interrupt(int /*signal*/) {
    die("brzo: interrupted\n", Exit::interrupted);
}

void on_interrupt(int /*signal*/, siginfo_t* origin, void* /*context*/) {
    if (origin->si_code == SI_KERNEL) ctrl_c_was_typed = true;
    set_interrupted(true);
    // For a plugin that never looks at its budget. Outputs are whole or absent even then.
    static std::atomic<bool> is_first{true};
    if (is_first.exchange(false)) alarm(1);
}

void on_fault(int signal) {
    clear_progress();
    write_error_stream("brzo: error: the run crashed");
    if (signal == SIGFPE) write_error_stream(" on a division by zero");
    if (const char* const note = CrashNote::current()) {
        write_error_stream(" while ");
        write_error_stream(note);
        die("\n", Exit::failed);
    }
    die(", most likely in a plugin; 'brzo check' tests a lattice, and 'brzo compare' survives a "
        "faulty method\n",
        Exit::failed);
}

void on_signal(int number, void (*handler)(int)) {
    struct sigaction action{};
    action.sa_handler = handler;
    action.sa_flags = SA_ONSTACK;
    sigaction(number, &action, nullptr);
}

void handle_interrupts() {
    struct sigaction action{};
    sigaction(SIGINT, nullptr, &action);
    if (action.sa_handler == SIG_IGN) return;  // As for a script's background job.
    action.sa_sigaction = on_interrupt;
    action.sa_flags = SA_SIGINFO;  // No SA_RESTART: Ctrl-C must end a wait.
    sigaction(SIGINT, &action, nullptr);
}

}  // namespace

void print_result(std::string_view text, Budget* budget) {
    clear_progress();
    static const Descriptor output = Descriptor::for_writing_to(STDOUT_FILENO);
    if (!output.write(text, budget)) {
        throw system_failure<OutputError>("cannot write", {"<stdout>"});
    }
}

void print_message(std::string_view text) {
    clear_progress();
    write_error_stream(text);
}

void attach_terminal(bool quiet) {
    watch_warnings([quiet](const std::string& warning) {
        if (!quiet) print_message(warning + "\n");
    });
    if (!quiet && isatty(STDERR_FILENO) != 0) watch_progress(print_progress);
}

void handle_signals() {
    handle_interrupts();
    on_signal(SIGALRM, on_overdue_interrupt);
    on_signal(SIGPIPE, SIG_IGN);
    on_signal(SIGXFSZ, SIG_IGN);
    on_signal(SIGCHLD, SIG_DFL);  // If the caller ignores it, no child could be waited for.
    static std::array<char, 1 << 16> spare_stack;  // For a crash that is a stack overflow.
    const stack_t stack{.ss_sp = spare_stack.data(), .ss_flags = 0, .ss_size = spare_stack.size()};
    sigaltstack(&stack, nullptr);
    for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) on_signal(fault, on_fault);
}

void hold_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        // The lowest free number is this one, and it is opened the wrong way round.
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

void pass_on_ctrl_c() {
    if (!ctrl_c_was_typed) return;
    on_signal(SIGINT, SIG_DFL);
    std::raise(SIGINT);
}

}  // namespace brzo
