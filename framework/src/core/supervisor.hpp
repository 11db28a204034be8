/// \file
/// A command has the process to itself. A front that runs several jobs at once, among threads that
/// are not its own, gives each job a supervisor.
#pragma once

#include <brzo/error.hpp>

#include <atomic>
#include <memory>

namespace brzo {

class Supervisor {
public:
    /// That of the calling thread, or null. A job hands it on to the threads that it starts.
    static std::shared_ptr<Supervisor>& current();

    Supervisor() = default;
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;
    virtual ~Supervisor() = default;

    /// Takes the thread's warnings, repeated ones too.
    virtual void warn(const Message& text, const Place& place) = 0;
    /// Stands in for the system's `fork`.
    virtual int fork() = 0;

    /// As Ctrl-C, for this job alone.
    std::atomic<bool> is_interrupted{false};
};

}  // namespace brzo
