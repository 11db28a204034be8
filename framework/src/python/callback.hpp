/// \file
/// Calls from a job's threads and cells into Python.
#pragma once

#include "core/descriptor.hpp"
#include "core/progress.hpp"
#include "core/supervisor.hpp"
#include "python/override.hpp"
#include "python/values.hpp"

#include <list>

namespace brzo::python {

/// Python's exception on its way out of a job. All code lets an interruption pass.
struct Raised : Interrupted {
    // NOLINTNEXTLINE(bugprone-throw-keyword-missing): it is thrown within this one
    explicit Raised(py::error_already_set raised) : exception(std::move(raised)) {}

    py::error_already_set exception;
};

enum class Code : std::uint8_t { none, lattice, method };

/// Holds the GIL. Take no other lock meanwhile, since Python hands the GIL on at any time.
class Callback {
public:
    explicit Callback(Code code);
    Callback(const Callback&) = delete;
    Callback& operator=(const Callback&) = delete;
    ~Callback();

    /// What the innermost one of this thread runs.
    static inline thread_local Code running_here = Code::none;

    /// Raises `KeyboardInterrupt` in those of one job. Needs the GIL.
    static void break_off(const Supervisor& job);

    /// Makes this process a cell, which ends at the first exception and leaves it in `file`.
    static void send_exceptions_to(const Descriptor& file) {
        exception_file = &file;
        running_here = Code::none;
    }

    [[noreturn]] static void fail(const py::error_already_set& exception);

private:
    struct Entry {
        unsigned long thread;
        const Supervisor* job;
    };

    /// The GIL guards them.
    static std::list<Entry>& running();

    static inline const Descriptor* exception_file = nullptr;

    /// Has Python keep what it knows of this thread until that ends. Making it anew for each call
    /// would take far longer than the call.
    struct KeptThread {
        KeptThread();
    };

    KeptThread thread_;
    py::gil_scoped_acquire gil_;
    Override<Code> code_;
    std::list<Entry>::iterator entry_;
};

/// Runs `work` with the GIL, from any thread. Throws `Raised` or `Interrupted`.
template <class Work>
auto call_back(Work work, Code code = Code::lattice) {
    check_interrupted();
    const bool is_within_method = Callback::running_here == Code::method;
    const Callback callback(code);
    try {
        return work();
    } catch (const py::error_already_set& exception) {
        if (is_within_method) throw Raised(exception);  // That may catch it, even in a cell.
        Callback::fail(exception);
    }
}

}  // namespace brzo::python
