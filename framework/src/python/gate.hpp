#pragma once

#include <condition_variable>
#include <mutex>

namespace brzo::python {

/// Counts the calls under way, so that one of them can have the library to itself for a moment: a
/// forked process would inherit whatever locks the others hold. Never use it with the GIL.
class Gate {
public:
    static Gate& get();

    /// True for a call that finds no other.
    bool enter();
    void leave();

    /// For a call that has entered. Waits until each of the others has left or waits here too, and
    /// then keeps them out. Throws `Interrupted`.
    [[nodiscard]] std::unique_lock<std::mutex> be_alone();

    /// Waits until all have left.
    void await_empty();

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    int inside_ = 0;
    int waiting_ = 0;
};

}  // namespace brzo::python
