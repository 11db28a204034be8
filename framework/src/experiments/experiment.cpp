#include "experiments/experiment.hpp"

#include "core/json.hpp"
#include "core/text.hpp"
#include "core/warning.hpp"
#include "experiments/plan.hpp"
#include "experiments/reports/report.hpp"
#include "experiments/runner.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace brzo {
namespace {

namespace fs = std::filesystem;

std::vector<Method> methods_without_options(Host& host) {
    std::vector<Method> methods;
    for (const LoadedMethod& method : host.methods()) {
        const auto is_required = [](const OptionInfo& option) { return option.required; };
        if (std::none_of(method.options.begin(), method.options.end(), is_required)) {
            methods.emplace_back(method, Options());
        }
    }
    return methods;
}

template <class Item, class Name>
void drop_repeats(std::vector<Item>& items, Name name_of) {
    std::unordered_set<std::string> seen;
    std::erase_if(
        items, [&](const Item& item) { return !seen.insert(std::invoke(name_of, item)).second; });
}

void save_reports(Session& session, const Report& report, const std::vector<fs::path>& paths) {
    write_reports(report, paths);
    for (const fs::path& path : paths) {
        session.transcript.summary(printable("saved " + path.string()) + "\n");
    }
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

void tell_how_many_ran(Session& session, std::size_t run, std::size_t restored) {
    session.transcript.record().update({{"cells_run", run}, {"cells_restored", restored}});
    session.transcript.summary(
        fmt::format("{} run, {} from the journal\n", counted(run, "cell"), grouped(restored)));
}

/// Shards would overwrite each other's reports, so the one that finds the journal full writes them.
void save_reports_if_whole(Session& session, const Experiment& experiment, const Report& report) {
    if (!experiment.journal && !report.missing.empty() && !experiment.reports.empty()) {
        warn("without a journal, a report holds only this shard's cells");
    }
    if (!experiment.journal || report.missing.empty()) {
        save_reports(session, report, experiment.reports);
        return;
    }
    session.transcript.summary(fmt::format(
        "the journal still lacks {} of other shards; merge with 'brzo report {}'\n",
        counted(report.missing.size(), "cell"), printable(experiment.journal->string())));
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

    const std::vector<std::size_t> own =
        session.shard.cells(cells.size(), experiment.methods.size());
    std::vector<std::size_t> pending = own;
    std::erase_if(pending, [&](std::size_t at) { return !cells[at].status.empty(); });
    cells = run_cells(experiment, std::move(cells), pending, journal ? &*journal : nullptr,
                      session.jobs);

    Report shown;
    for (const std::size_t at : own) shown.cells.push_back(cells[at]);
    show(session, shown);
    if (journal) tell_how_many_ran(session, pending.size(), own.size() - pending.size());
    if (journal && session.shard.count > 1) journal->restore(cells);
    save_reports_if_whole(session, experiment, Report(std::move(cells)));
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
