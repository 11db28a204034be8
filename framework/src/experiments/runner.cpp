#include "experiments/runner.hpp"

#include "core/progress.hpp"
#include "core/text.hpp"
#include "experiments/cell_process.hpp"
#include "experiments/spool.hpp"

#include <fmt/core.h>
#include <malloc.h>
#include <poll.h>

#include <cmath>
#include <list>

namespace brzo {
namespace {

/// Keeps some cells running at once.
class Runner {
public:
    Runner(const Experiment& experiment, Spool& cells, Journal* journal)
        : experiment_(&experiment),
          cells_(&cells),
          journal_(journal),
          limits_(experiment.limits_of_a_cell()),
          setup_(experiment.setup()) {}

    void run(const std::vector<std::size_t>& pending) {
        // What planning has freed would make every fork slower.
        malloc_trim(0);
        total_ = pending.size();
        const std::size_t methods = experiment_->methods.size();
        std::optional<Automaton> input;
        for (std::size_t next = 0; next < pending.size(); ++next) {
            while (running_.size() >= experiment_->cells_at_once) wait();
            const std::size_t at = pending[next];
            if (next == 0 || pending[next - 1] / methods != at / methods) {
                Budget budget({.threads = 1});
                input = experiment_->inputs[at / methods].make(budget);
            }
            running_.emplace_back(
                std::piecewise_construct, std::tuple(at),
                std::forward_as_tuple(cells_->get(at), input.value(),
                                      experiment_->methods[at % methods], limits_));
        }
        while (!running_.empty()) wait();
    }

private:
    void wait() {
        constexpr int milliseconds_between_checks = 10;
        std::vector<pollfd> pipes;
        for (const auto& [at, process] : running_) {
            pipes.push_back({process.descriptor(), POLLIN, 0});
        }
        poll(pipes.data(), pipes.size(), milliseconds_between_checks);
        check_interrupted();
        running_.remove_if([this](auto& entry) {
            auto& [at, process] = entry;
            if (!process.update()) return false;
            Cell cell = process.cell();
            cell.setup = setup_;
            cells_->put(at, cell);
            if (journal_ != nullptr && !process.was_killed()) journal_->append(cell);
            ++done_;
            return true;
        });
        show_time_left();
    }

    void show_time_left() {
        const double now = clock_.elapsed_seconds();
        if (now < next_line_) return;
        next_line_ = now + 0.25;
        const double left = now / static_cast<double>(std::max<std::size_t>(done_, 1)) *
                            static_cast<double>(total_ - done_);
        const std::string estimate = left < 90 ? fmt::format("{:.0f} s", std::ceil(left))
                                               : fmt::format("{:.0f} min", left / 60);
        show_progress(fmt::format("{} of {}{}", grouped(done_), counted(total_, "cell"),
                                  done_ == 0 ? "" : ", about " + estimate + " left"));
    }

    const Experiment* experiment_;
    Spool* cells_;
    Journal* journal_;
    Limits limits_;
    Setup setup_;
    std::list<std::pair<std::size_t, CellProcess>> running_;
    std::size_t done_ = 0;
    std::size_t total_ = 0;
    Budget clock_;
    double next_line_ = 0.5;
};

}  // namespace

std::vector<Cell> run_cells(const Experiment& experiment, std::vector<Cell> cells,
                            const std::vector<std::size_t>& pending, Journal* journal) {
    if (pending.empty()) return cells;
    Spool spool(std::exchange(cells, {}));
    Runner(experiment, spool, journal).run(pending);
    return spool.all();
}

}  // namespace brzo
