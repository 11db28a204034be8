/// \file
/// `compare` and `report`.
#include "core/json.hpp"
#include "core/text.hpp"
#include "core/warning.hpp"
#include "experiments/journal.hpp"
#include "experiments/reports/plot.hpp"
#include "formats/output.hpp"
#include "jobs/compare_inputs.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

void check_reports(Call& call) {
    for (const Options& path : call.values("report")) check_report(path.text());
}

void save_reports(const Call& call, const Report& report) {
    std::vector<std::filesystem::path> paths;
    for (const Options& path : call.values("report")) paths.emplace_back(path.text());
    write_reports(report, paths);
    for (const std::filesystem::path& path : paths) {
        call.transcript().summary(printable("saved " + path.string()) + "\n");
    }
}

std::string to_html_fragment(const Report& report) {
    const std::vector<TextTable> tables = tables_for(report.cells);
    std::string html;
    if (!report.missing.empty()) html += "<p>" + report.missing_notice() + "</p>\n";
    for (const TextTable& table : tables) html += table.to_html();
    return is_summary(tables.at(0)) ? html + to_svg(plot_solved(report.cells)) : html;
}

Exhibit exhibit_of(const Report& report) {
    const auto kept = std::make_shared<const Report>(report);
    return {.to_html = [kept](Budget&) { return to_html_fragment(*kept); },
            .save = [kept](const auto& paths, const Options&,
                           Budget&) { write_reports(*kept, paths); }};
}

void show(Transcript& transcript, const Report& report) {
    if (transcript.wants_exhibit()) transcript.exhibit = exhibit_of(report);
    if (transcript.is_recorded()) {
        transcript.record().update(to_json(report));
        for (Json& cell : transcript.record()["results"]) {
            if (cell.contains("degrees")) cell["degrees"] = transcript.degrees(cell["degrees"]);
        }
    }
    transcript.result(for_terminal(report));
}

void fail_if_wrong(Transcript& transcript, const Report& report) {
    const auto wrong =
        std::find_if(report.cells.begin(), report.cells.end(), std::mem_fn(&Cell::is_wrong));
    if (wrong == report.cells.end()) return;
    transcript.end_step();
    throw CheckFailed(Exit::answer_is_no, fmt::format("the result of {} on {} is {}", wrong->method,
                                                      wrong->automaton, wrong->message));
}

void check_experiment(Call& call) {
    share_cells(call);
    Workspace& files = call.session().files;
    // A pattern that matches nothing is refused now, unless it may be meant for files yet to come.
    Experiment trial;
    add_inputs(call, files.has_writes() ? Patterns::none : Patterns::files, trial);
    if (call.values("automata").empty() && trial.inputs.empty()) call.require_automaton();
    check_reports(call);
    for (const Options& folder : call.values("journal")) {
        const std::filesystem::path plan = Journal(folder.text()).plan_path();
        if (!files.will_write(plan)) {
            folder.fail(
                "an earlier step uses this journal; give each experiment a folder of its own");
        }
        check_writable(plan);
    }
}

Experiment read_experiment(const Call& call) {
    const Session& session = call.session();
    Experiment experiment{
        .limits = call.limits(), .cells_at_once = session.cells_at_once, .shard = session.shard};
    add_inputs(call, Patterns::all, experiment);
    if (experiment.inputs.empty() || !call.is_operand_implied) {
        for (const Subject& operand : call.operands()) {
            experiment.add(operand.name, operand.automaton);
        }
    }
    for (const Options& method : call.values("methods")) {
        experiment.methods.push_back(session.host.method(method));
    }
    for (const Options& folder : call.values("journal")) experiment.journal = folder.text();
    return experiment;
}

void compare(Call& call) {
    Transcript& transcript = call.transcript();
    const auto [own, whole, restored] = run_experiment(read_experiment(call), call.session().host);
    show(transcript, own);
    const bool has_journal = !call.values("journal").empty();
    if (has_journal) {
        const std::size_t run = own.cells.size() - restored;
        transcript.record().update({{"cells_run", run}, {"cells_restored", restored}});
        transcript.summary(
            fmt::format("{} run, {} from the journal\n", counted(run, "cell"), grouped(restored)));
    }
    // Shards would overwrite each other's reports, so the one that fills the journal writes them.
    if (has_journal && !whole.missing.empty()) {
        transcript.summary(
            fmt::format("the journal still lacks {} of other shards; merge with 'brzo report {}'\n",
                        counted(whole.missing.size(), "cell"), printable(call.text("journal"))));
    } else {
        if (!whole.missing.empty() && !call.values("report").empty()) {
            warn("without a journal, a report holds only this shard's cells");
        }
        save_reports(call, whole);
    }
    fail_if_wrong(transcript, own);
}

void merge_journal(Call& call) {
    const Journal journal(call.text("journal"));
    std::vector<Cell> cells = journal.read_plan();
    journal.restore(cells);
    const Report whole(std::move(cells));
    show(call.transcript(), whole);
    save_reports(call, whole);
    fail_if_wrong(call.transcript(), whole);
}

Setting report_setting() {
    return {.name = "report",
            .option = "-o,--output",
            .value = "REPORT",
            .help = "Write a .md, .csv, .json, .tex, .html or .svg report",
            .count = Setting::Count::many};
}

SettingList experiment_settings() {
    std::vector<std::string> family_keys{"samples"};
    for (const Setting& setting : model_settings()) family_keys.push_back(setting.name);
    return {{.name = "methods",
             .option = "-m,--method,--methods",
             .value = "M,M",
             .help = "Methods (default: all that need no option)",
             .type = Setting::Type::method,
             .count = Setting::Count::commas},
            {.name = "automata",
             .option = "FILE",
             .help = "Automata, or patterns such as 'bench/*.ba'",
             .count = Setting::Count::many,
             .required = true,
             .only = Front::command},
            {.name = "automata", .count = Setting::Count::many, .only = Front::step},
            {.name = "random",
             .help = "Families of random automata: the settings of generate, and samples",
             .type = Setting::Type::nested,
             .count = Setting::Count::many,
             .keys = family_keys,
             .only = Front::step},
            report_setting(),
            {.name = "journal",
             .value = "FOLDER",
             .help = "Keep finished cells here, and resume from them"},
            lattice_setting(Setting::Count::many)};
}

}  // namespace

SettingList sharing_settings() {
    return {{.name = "jobs",
             .value = "N",
             .help = "Cells to run at once (default: 1)",
             .type = Setting::Type::number,
             .least = 1,
             .most = 4096,
             .only = Front::command},
            {.name = "shard",
             .value = "K/N",
             .help = "Run only this share of the cells; 'auto' under Open MPI or Slurm",
             .only = Front::command}};
}

void share_cells(Call& call) {
    Session& session = call.session();
    if (!call.values("jobs").empty()) {
        session.cells_at_once = static_cast<unsigned>(call.number("jobs"));
    }
    for (const Options& shard : call.values("shard")) session.shard = Shard::read(shard);
}

Jobs experiment_jobs() {
    return {{.name = "compare",
             .summary = "Run several methods, and check every result",
             .example = "automaton.yaml -m nerode,brzozowski -o table.md",
             .operands = Operands::current,
             .settings = experiment_settings() + reading_settings() + sharing_settings(),
             .check = check_experiment,
             .run = compare},
            {.name = "report",
             .only = Front::command,
             .summary = "Merge a journal into reports",
             .example = "out/journal -o out/report.html",
             .settings = {{.name = "journal",
                           .option = "JOURNAL",
                           .help = "The journal's folder",
                           .required = true},
                          report_setting()},
             .has_limits = false,
             .check = check_reports,
             .run = merge_journal}};
}

}  // namespace brzo
