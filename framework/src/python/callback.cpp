#include "python/callback.hpp"

#include <csignal>

namespace brzo::python {
namespace {

/// Ending it takes the GIL, so no one may hold that while waiting for a job's thread.
class ThreadState {
public:
    ThreadState() : before_(PyGILState_Ensure()), state_(PyEval_SaveThread()) {}
    ThreadState(const ThreadState&) = delete;
    ThreadState& operator=(const ThreadState&) = delete;

    ~ThreadState() {
        if (Py_IsInitialized() == 0) return;
        PyEval_RestoreThread(state_);
        PyGILState_Release(before_);
    }

private:
    PyGILState_STATE before_;
    PyThreadState* state_;
};

}  // namespace

Callback::KeptThread::KeptThread() {
    if (PyGILState_GetThisThreadState() != nullptr) return;
    thread_local const ThreadState kept;
}

Callback::Callback(Code code)
    : code_(running_here, code),
      entry_(running().insert(running().end(),
                              {PyThread_get_thread_ident(), Supervisor::current().get()})) {}

Callback::~Callback() {
    running().erase(entry_);
}

std::list<Callback::Entry>& Callback::running() {
    static auto& entries = *new std::list<Entry>;
    return entries;
}

void Callback::break_off(const Supervisor& job) {
    for (const Entry& entry : running()) {
        if (entry.job == &job) PyThreadState_SetAsyncExc(entry.thread, PyExc_KeyboardInterrupt);
    }
}

void Callback::fail(const py::error_already_set& exception) {
    if (exception_file != nullptr) {
        const py::bytes packed = from_package("_cells", "pack")(
            exception.value(), exception.trace() ? exception.trace() : py::none());
        // A cell that was killed gets no line in a journal, so it runs again.
        if (exception_file->write(packed)) std::raise(SIGKILL);
    }
    throw Raised(exception);
}

}  // namespace brzo::python
