/// \file
/// Running the library's code within an interpreter.
#pragma once

#include "python/values.hpp"

#include <brzo/host.hpp>

#include <functional>

namespace brzo::python {

/// The one host. Use it only within `supervise`.
Host& host();

/// Runs `work` on a thread of its own without the GIL, while this one attends to signals. Then
/// issues its warnings, and throws what it threw. Work that ignores Ctrl-C is left behind, so it
/// must own all that it uses. Within a method it is a part of that one's job, and on its thread.
void supervise(std::function<void()> work);

/// The same, for work with a result.
template <class Work>
auto supervised(Work work) {
    const auto result = std::make_shared<std::optional<decltype(work())>>();
    supervise([result, work = std::move(work)]() mutable { result->emplace(work()); });
    return std::move(*result).value();
}

/// Runs `work` here with the GIL, and issues its warnings. For work that is over before a thread
/// could have started.
void supervise_briefly(const std::function<void()>& work);

/// Supervises `change` while no other call uses the host.
void change_host(std::function<void(Host&)> change);

/// From now on, forked cells may have to run Python.
void keep_python_in_cells();

/// For the program's end: stops the calls of daemon threads, which then never return.
void stop_other_threads();

}  // namespace brzo::python
