#include "python/gate.hpp"

#include "core/progress.hpp"

#include <pthread.h>

namespace brzo::python {

Gate& Gate::get() {
    // Never destroyed, since threads may outlive the program's end.
    static Gate* gate = nullptr;
    static std::once_flag once;
    std::call_once(once, [] {
        gate = new Gate;
        pthread_atfork(nullptr, nullptr, [] { gate = new Gate; });  // A child has no other threads.
    });
    return *gate;
}

bool Gate::enter() {
    const std::scoped_lock lock(mutex_);
    return inside_++ == 0;
}

void Gate::leave() {
    const std::scoped_lock lock(mutex_);
    --inside_;
    changed_.notify_all();
}

std::unique_lock<std::mutex> Gate::be_alone() {
    constexpr std::chrono::milliseconds between_checks{20};
    std::unique_lock lock(mutex_);
    for (bool is_alone = false; !is_alone;) {
        check_interrupted();
        ++waiting_;
        is_alone = changed_.wait_for(lock, between_checks, [&] { return waiting_ >= inside_; });
        --waiting_;
    }
    return lock;
}

void Gate::await_empty() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return inside_ == 0; });
}

}  // namespace brzo::python
