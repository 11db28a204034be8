#include "python/supervise.hpp"

#include "core/machine.hpp"
#include "core/supervisor.hpp"
#include "core/text.hpp"
#include "jobs/table.hpp"
#include "python/callback.hpp"
#include "python/gate.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <future>
#include <set>
#include <thread>

namespace brzo::python {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> cells_need_python{false};
/// The thread that is ending the program, once one is.
std::atomic<std::thread::id> last_thread;

bool must_stop_for_good() {
    const std::thread::id last = last_thread;
    return last != std::thread::id() && last != std::this_thread::get_id();
}

/// Several cells may write to it at once.
Descriptor file_for_cells() {
    Descriptor file = Descriptor::in_memory();
    fcntl(file.number(), F_SETFL, O_APPEND);
    return file;
}

/// Needs the GIL. It throws nothing, since a cell must never unwind into its parent's work.
void prepare_cell() {
    try {
        from_package("_cells", "prepare")();
    } catch (py::error_already_set& error) {
        error.discard_as_unraisable("preparing a cell");
    }
}

/// Whether this thread is waiting for a job. Python may then run a signal handler in it.
thread_local bool awaits_job = false;

/// That job cannot end before the handler does, so the handler must not wait for it.
[[noreturn]] void refuse_within_handler() {
    throw Error(
        "while another job runs, a signal handler cannot compare methods or add plugins; have it "
        "set a flag, and do that afterwards");
}

class PythonSupervisor final : public Supervisor {
public:
    void warn(const Message& message, const Place& place) override {
        const std::string text = in_python(message);
        const std::scoped_lock lock(mutex_);
        if (is_cell_) static_cast<void>(warning_file_.write(text + '\0'));
        if (seen_.emplace(text, place.file, place.line).second) warnings_.emplace_back(text, place);
    }

    /// With the GIL, so that no thread is within the library or halfway through Python's state.
    int fork() override {
        if (is_within_handler_) refuse_within_handler();
        const auto alone = Gate::get().be_alone();
        if (const std::scoped_lock lock(mutex_); !exception_file_) {
            exception_file_ = file_for_cells();
            warning_file_ = file_for_cells();
        }
        const PyGILState_STATE state = PyGILState_Ensure();
        const bool needs_python = cells_need_python;
        if (needs_python) PyOS_BeforeFork();
        const pid_t process = ::fork();
        const int error = errno;
        is_cell_ = is_cell_ || process == 0;
        if (process != 0) {
            if (needs_python) PyOS_AfterFork_Parent();
            PyGILState_Release(state);
        } else if (needs_python) {
            PyOS_AfterFork_Child();
            prepare_cell();
            Callback::send_exceptions_to(exception_file_);
            PyEval_SaveThread();  // This is now the main thread, so its state has to stay.
        }
        errno = error;
        return process;
    }

    /// Needs the GIL.
    void issue_warnings() {
        std::unique_lock lock(mutex_);
        const auto warnings = std::exchange(warnings_, {});
        lock.unlock();
        for (const auto& [text, place] : warnings) {
            from_package("_errors", "warn")(to_python(text), to_python(place));
        }
    }

    /// For when the work has ended.
    void take_warnings_of_cells() {
        if (!warning_file_) return;
        for (const std::string& text : split(warning_file_.contents(), '\0')) {
            if (!text.empty()) warn(text, {});
        }
    }

    /// Needs the GIL.
    void raise_for_cells() {
        std::unique_lock lock(mutex_);
        const std::string packed = exception_file_ ? exception_file_.contents() : "";
        lock.unlock();
        if (!packed.empty()) from_package("_cells", "raise_packed")(py::bytes(packed));
    }

private:
    std::mutex mutex_;
    std::set<std::tuple<std::string, std::string, std::size_t>> seen_;
    std::vector<std::pair<std::string, Place>> warnings_;
    Descriptor exception_file_;
    Descriptor warning_file_;
    bool is_cell_ = false;
    bool is_within_handler_ = awaits_job;
};

/// A piece of work on its thread, which is stopped if it is still running at the end.
/// It is made and ended with the GIL.
class Worker {
public:
    Worker(std::function<void()> work, const std::shared_ptr<Supervisor>& supervisor)
        : supervisor_(supervisor) {
        std::packaged_task<void()> task([work = std::move(work), supervisor] {
            Supervisor::current() = supervisor;
            work();
        });
        outcome_ = task.get_future();
        const py::gil_scoped_release released;
        // The limit on memory is for the call, and not for what the program holds.
        if (gate_->enter()) {
            mark_idle();
            forget_memory_limit();
        }
        try {
            thread_ = std::thread(std::move(task));
        } catch (const std::system_error&) {
            gate_->leave();
            throw;
        }
    }

    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    // NOLINTNEXTLINE(bugprone-exception-escape): only where locking or joining fails
    ~Worker() {
        const py::gil_scoped_release released;
        if (thread_.joinable()) stop();
    }

    /// Lets go of the GIL for a moment. True once the work has ended.
    bool wait() {
        const py::gil_scoped_release released;
        if (ends_within(20ms)) thread_.join();
        if (!thread_.joinable()) gate_->leave();
        if (!must_stop_for_good()) return !thread_.joinable();
        if (thread_.joinable()) stop();
        for (;;) pause();  // Taking the GIL from an interpreter that has ended would abort.
    }

    void throw_if_failed() { outcome_.get(); }

private:
    [[nodiscard]] bool ends_within(std::chrono::milliseconds time) const {
        return outcome_.wait_for(time) == std::future_status::ready;
    }

    void stop() {
        supervisor_->is_interrupted = true;
        if (!ends_within(100ms)) {
            const py::gil_scoped_acquire gil;
            Callback::break_off(*supervisor_);
        }
        if (ends_within(1s)) {
            thread_.join();
        } else {
            thread_.detach();  // It is in a plugin that never looks at its budget.
        }
        gate_->leave();
    }

    Gate* gate_ = &Gate::get();
    std::shared_ptr<Supervisor> supervisor_;
    std::future<void> outcome_;
    std::thread thread_;
};

}  // namespace

Host& host() {
    // Never destroyed, since freeing millions of degrees would keep the program's end waiting.
    static Host& only = *[] {
        auto loaded = std::make_unique<Host>(host_for_jobs());
        loaded->lattices();  // Loading the rest later would reorder lists that others are reading.
        return loaded.release();
    }();
    return only;
}

void supervise(std::function<void()> work) {
    // The outer job may hold what this one would wait for.
    if (Callback::running_here == Code::lattice) {
        throw Error("the code of a lattice cannot run brzo's jobs");
    }
    if (Callback::running_here == Code::method) {
        const py::gil_scoped_release released;
        work();
        return;
    }
    const auto supervisor = std::make_shared<PythonSupervisor>();
    const Override<bool> waiting(awaits_job, true);
    Worker worker(std::move(work), supervisor);
    for (bool has_ended = false; !has_ended;) {
        has_ended = worker.wait();
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();
        if (has_ended) supervisor->take_warnings_of_cells();
        supervisor->issue_warnings();
        supervisor->raise_for_cells();
    }
    worker.throw_if_failed();
}

void supervise_briefly(const std::function<void()>& work) {
    const auto supervisor = std::make_shared<PythonSupervisor>();
    const Override<std::shared_ptr<Supervisor>> own(Supervisor::current(), supervisor);
    work();
    supervisor->issue_warnings();
}

void change_host(std::function<void(Host&)> change) {
    if (awaits_job) refuse_within_handler();
    supervise([change = std::move(change)] {
        Host& plugins = host();
        const auto alone = Gate::get().be_alone();
        change(plugins);
    });
}

void keep_python_in_cells() {
    cells_need_python = true;
}

void stop_other_threads() {
    last_thread = std::this_thread::get_id();
    const py::gil_scoped_release released;
    Gate::get().await_empty();
}

}  // namespace brzo::python
