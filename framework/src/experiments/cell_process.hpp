#pragma once

#include "core/child.hpp"
#include "core/descriptor.hpp"
#include "experiments/cell.hpp"

#include <brzo/host.hpp>

#include <chrono>

namespace brzo {

/// A cell running in a forked process, so that whatever its plugin does, the others go on.
/// The process sends each version of the cell as a line of JSON, and is killed if it ignores its
/// limits. No other thread may be running when one is made, unless a supervisor sees to that.
class CellProcess {
public:
    CellProcess(Cell planned, const Automaton& input, const Method& method, const Limits& limits);

    /// Becomes readable when there is news.
    [[nodiscard]] int descriptor() const { return pipe_.number(); }

    /// Takes the news and enforces the limits, without waiting. True once the cell is final.
    bool update();

    [[nodiscard]] const Cell& cell() const { return cell_; }

    /// Whether someone else killed it, as happens when a job is cancelled. That says nothing about
    /// the method.
    [[nodiscard]] bool was_killed() const { return was_killed_; }

private:
    using Clock = std::chrono::steady_clock;

    /// False once the process has closed the pipe.
    bool receive();
    void stop_at(Limit limit);
    void end_unreported(const std::string& status, const std::string& message);

    Cell cell_;
    Limits limits_;
    Descriptor pipe_;
    std::optional<Child> child_;
    std::string received_;
    Clock::time_point last_news_ = Clock::now();
    std::uint64_t inherited_bytes_;
    bool was_killed_ = false;
};

}  // namespace brzo
