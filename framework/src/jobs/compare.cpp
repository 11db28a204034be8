/// \file
/// `compare` and `report`.
#include "core/json.hpp"
#include "core/text.hpp"
#include "experiments/journal.hpp"
#include "experiments/reports/plot.hpp"
#include "experiments/reports/provenance.hpp"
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
    html += "<p>" + xml_text(provenance_notice(report.cells)) + "</p>\n";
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
        const std::filesystem::path plan = Journal(call.text("journal")).plan_path();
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

OptionInfo report_setting() {
    return {.name = "report",
            .summary = "Write a .md, .csv, .json, .tex, .html or .svg report",
            .flag = "-o,--output",
            .value = "REPORT",
            .count = Count::many};
}

OptionList experiment_settings() {
    std::vector<std::string> family_keys{"samples"};
    for (const OptionInfo& setting : model_settings()) family_keys.push_back(setting.name);
    return {{.name = "methods",
             .summary = "Methods (default: all that need no option)",
             .type = Type::method,
             .flag = "-m,--method,--methods",
             .value = "M,M",
             .count = Count::commas},
            {.name = "automata",
             .summary = "Automata, or patterns such as 'bench/*.ba'",
             .required = true,
             .flag = "FILE",
             .count = Count::many,
             .use = Use::in_commands},
            {.name = "automata", .count = Count::many, .use = Use::in_steps},
            {.name = "random",
             .summary = "Families of random automata: the settings of generate, and samples",
             .count = Count::many,
             .keys = family_keys,
             .use = Use::in_steps},
            report_setting(),
            {.name = "journal",
             .summary = "Keep finished cells here, and resume from them",
             .value = "FOLDER"},
            lattice_setting(Count::many)};
}

}  // namespace

OptionList sharing_settings() {
    return {{.name = "jobs",
             .summary = "Cells to run at once (default: 1)",
             .type = Type::number,
             .least = 1,
             .most = 4096,
             .use = Use::in_commands},
            {.name = "shard",
             .summary = "Run only this share of the cells; 'auto' under MPI or Slurm",
             .value = "K/N",
             .use = Use::in_commands}};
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
             .takes_current = true,
             .settings = experiment_settings() + sharing_settings(),
             .files = Access::read,
             .check = check_experiment,
             .run = compare},
            {.name = "report",
             .only = Front::command,
             .summary = "Merge a journal into reports",
             .example = "out/journal -o out/report.html",
             .settings = {{.name = "journal",
                           .summary = "The journal's folder",
                           .required = true,
                           .flag = "JOURNAL"},
                          report_setting()},
             .has_limits = false,
             .check = check_reports,
             .run = merge_journal}};
}

}  // namespace brzo
