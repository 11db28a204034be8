#include "pipeline/compare/experiment.hpp"

#include "core/progress.hpp"
#include "core/text.hpp"
#include "pipeline/compare/cell_process.hpp"
#include "pipeline/compare/journal.hpp"
#include "pipeline/compare/plan.hpp"
#include "pipeline/compare/spool.hpp"
#include "pipeline/json.hpp"
#include "pipeline/reports/report.hpp"

#include <fmt/core.h>
#include <malloc.h>
#include <poll.h>

#include <list>
#include <unordered_set>

namespace brzo {
namespace {

namespace fs = std::filesystem;

std::vector<Method> methods_without_options(const Host& host) {
    std::vector<Method> methods;
    for (const LoadedMethod& method : host.methods()) {
        const auto is_required = [](const OptionInfo& option) { return option.required; };
        if (std::none_of(method.options.begin(), method.options.end(), is_required))
            methods.emplace_back(method, Options());
    }
    return methods;
}

template <class Item, class Name>
void drop_repeats(std::vector<Item>& items, Name name_of) {
    std::unordered_set<std::string> seen;
    std::erase_if(
        items, [&](const Item& item) { return !seen.insert(std::invoke(name_of, item)).second; });
}

/// Unlike a single run, a table should end by itself, and its cells share the machine.
Limits limits_of_a_cell(const GivenLimits& given, unsigned jobs) {
    return given.resolve({.states = 10'000'000,
                          .seconds = 10,
                          .memory = default_memory_limit() / jobs,
                          .threads = std::max(default_thread_count() / jobs, 1U)});
}

/// Keeps up to `jobs` cells running.
class Runner {
public:
    Runner(const Experiment& experiment, Spool& cells, Journal* journal, unsigned jobs)
        : experiment_(&experiment),
          cells_(&cells),
          journal_(journal),
          jobs_(jobs),
          limits_(limits_of_a_cell(experiment.limits, jobs)) {}

    void run(const std::vector<std::size_t>& pending) {
        // What planning has freed would make every fork slower.
        malloc_trim(0);
        total_ = pending.size();
        const std::size_t methods = experiment_->methods.size();
        std::optional<Automaton> input;
        for (std::size_t next = 0; next < pending.size(); ++next) {
            while (running_.size() >= jobs_) wait();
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
        for (const auto& [at, process] : running_)
            pipes.push_back({process.descriptor(), POLLIN, 0});
        poll(pipes.data(), pipes.size(), milliseconds_between_checks);
        check_interrupted();
        running_.remove_if([this](auto& entry) {
            auto& [at, process] = entry;
            if (!process.update()) return false;
            cells_->put(at, process.cell());
            if (journal_ != nullptr && !process.was_killed()) journal_->append(process.cell());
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
    unsigned jobs_;
    Limits limits_;
    std::list<std::pair<std::size_t, CellProcess>> running_;
    std::size_t done_ = 0;
    std::size_t total_ = 0;
    Budget clock_;
    double next_line_ = 0.5;
};

void save_reports(Session& session, const Report& report, const std::vector<fs::path>& paths) {
    write_reports(report, paths);
    for (const fs::path& path : paths)
        session.transcript.summary(printable("saved " + path.string()) + "\n");
}

void show(Session& session, const Report& report) {
    if (session.transcript.is_recorded()) session.transcript.record().update(to_json(report));
    session.transcript.result(for_terminal(report));
}

void fail_if_wrong(Session& session, const Report& report) {
    const auto wrong =
        std::find_if(report.cells.begin(), report.cells.end(), std::mem_fn(&Cell::is_wrong));
    if (wrong == report.cells.end()) return;
    session.transcript.end_step();
    throw CheckFailed(Exit::answer_is_no, fmt::format("the result of {} on {} is {}", wrong->method,
                                                      wrong->automaton, wrong->message));
}

}  // namespace

void actions::compare(Session& session, Experiment experiment) {
    if (experiment.methods.empty()) experiment.methods = methods_without_options(session.host);
    drop_repeats(experiment.methods, &Method::label);
    drop_repeats(experiment.inputs, &Experiment::Input::name);
    std::vector<Cell> cells = plan_cells(experiment, session.host);
    std::optional<Journal> journal;
    if (experiment.journal) {
        journal.emplace(*experiment.journal).write_plan(cells);
        journal->restore(cells);
    }

    std::vector<std::size_t> own;
    std::vector<std::size_t> pending;
    for (std::size_t at = 0; at < cells.size(); ++at) {
        if (!session.shard.owns(at, experiment.methods.size())) continue;
        own.push_back(at);
        if (cells[at].status.empty()) pending.push_back(at);
    }
    Spool spool(std::exchange(cells, {}));
    Runner(experiment, spool, journal ? &*journal : nullptr, session.jobs).run(pending);
    cells = spool.all();

    Report shown;
    for (const std::size_t at : own) shown.cells.push_back(cells[at]);
    show(session, shown);
    if (journal) {
        session.transcript.record().update(
            {{"cells_run", pending.size()}, {"cells_restored", own.size() - pending.size()}});
        session.transcript.summary(fmt::format("{} run, {} from the journal\n",
                                               counted(pending.size(), "cell"),
                                               grouped(own.size() - pending.size())));
        if (session.shard.count > 1) journal->restore(cells);
    }
    const Report whole(std::move(cells));
    // Shards would overwrite each other's reports, so the one that finds the journal full writes
    // them.
    if (journal && !whole.missing.empty()) {
        session.transcript.summary(
            printable(fmt::format(
                "the journal still lacks {} of other shards; merge with 'brzo report {}'",
                counted(whole.missing.size(), "cell"), experiment.journal.value().string())) +
            "\n");
    } else {
        save_reports(session, whole, experiment.reports);
    }
    fail_if_wrong(session, shown);
}

void actions::report(Session& session, const fs::path& journal,
                     const std::vector<fs::path>& reports) {
    for (const fs::path& path : reports) check_report(path);
    std::vector<Cell> cells = Journal(journal).read_plan();
    Journal(journal).restore(cells);
    const Report whole(std::move(cells));
    show(session, whole);
    save_reports(session, whole, reports);
    fail_if_wrong(session, whole);
}

}  // namespace brzo
