/// \file
/// `simulation`, and the forms of its table.
#include <brzo/simulation.hpp>

#include "core/json.hpp"
#include "core/text.hpp"
#include "experiments/outcome.hpp"
#include "formats/escape.hpp"
#include "formats/notation.hpp"
#include "formats/output.hpp"
#include "formats/text_table.hpp"
#include "jobs/digits.hpp"
#include "jobs/list_meter.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

#include <map>

namespace brzo {
namespace {

/// Calls `visit(name, degrees)` for each row.
template <class Visit>
void for_each_row(const FuzzySimulation& found, const Automaton& from, Budget& budget,
                  Visit visit) {
    ListMeter meter(budget);
    for (const State a : from.states()) {
        std::vector<std::string> degrees;
        for (std::uint32_t b = 0; b < found.columns; ++b) {
            constexpr std::size_t framing = 48;
            degrees.push_back(from.lattice()->print(found(a, State{b})));
            meter.add(framing + degrees.back().size());
        }
        visit(from.name(a), std::move(degrees));
    }
}

std::vector<std::string> state_names(const Automaton& automaton) {
    std::vector<std::string> names;
    for (const State state : automaton.states()) names.push_back(automaton.name(state));
    return names;
}

TextTable relation_table(const FuzzySimulation& found, const Automaton& from, const Automaton& to,
                         Budget& budget) {
    TextTable table{{{""}}};
    for (std::string& name : state_names(to)) table.columns.push_back({std::move(name)});
    for_each_row(found, from, budget, [&](std::string name, std::vector<std::string> degrees) {
        auto& row = table.rows.emplace_back(1, std::move(name));
        for (std::string& degree : degrees) row.emplace_back(std::move(degree));
    });
    return table;
}

/// The line of titles, then `between`, and a line for each row.
template <class Name, class Value>
std::string relation_lines(const TextTable& table, Name name, Value value, const char* separator,
                           const char* end, const char* between, Budget& budget) {
    std::string text;
    for (const TextTable::Column& column : std::span(table.columns).subspan(1)) {
        text.append(separator).append(name(column.title));
    }
    text.append(end).append(between);
    for (const auto& row : table.rows) {
        text += name(row[0].text);
        for (const auto& field : std::span(row).subspan(1)) {
            text.append(separator).append(value(field.text));
        }
        text += end;
        budget.tick(128 * row.size());
    }
    return text;
}

std::string relation_csv(const TextTable& table, Budget& budget) {
    return relation_lines(table, csv_field, csv_field, ",", "\n", "", budget);
}

std::string relation_latex(const TextTable& table, Budget& budget) {
    const auto degree = [](const std::string& text) {
        return is_decimal(text) ? fmt::format("${}$", text) : tex_text(text);
    };
    return fmt::format(
        "% For \\input, with \\usepackage{{booktabs}}.\n\\begin{{tabular}}{{{}}}\n\\toprule\n"
        "$\\varphi${}\\bottomrule\n\\end{{tabular}}%\n",
        std::string(table.columns.size(), 'l'),
        relation_lines(table, tex_state, degree, " & ", " \\\\\n", "\\midrule\n", budget));
}

using Tabulate = std::string (*)(const TextTable&, Budget&);

Tabulate relation_form(const std::filesystem::path& path, const std::string& format) {
    static const std::map<std::string, Tabulate> forms{
        {"txt", [](const TextTable& table, Budget& budget) { return table.for_terminal(&budget); }},
        {"md", [](const TextTable& table, Budget& budget) { return table.to_markdown(&budget); }},
        {"html", [](const TextTable& table, Budget& budget) { return table.to_html(&budget); }},
        {"csv", relation_csv},
        {"tex", relation_latex}};
    const std::string name = format.empty() ? extension_of(path) : fold_case(format);
    const auto found = forms.find(name.empty() ? "txt" : name);
    if (found != forms.end()) return found->second;
    throw InputError("a simulation is a table: " + unknown_name("format", name, keys_of(forms)),
                     {path == "-" ? "" : path.string()});
}

void save_relation(const TextTable& table, const std::vector<std::filesystem::path>& paths,
                   const Options& settings, Budget& budget) {
    OutputFiles outputs(budget);
    for (const std::filesystem::path& path : in_writing_order(paths)) {
        const std::string text = relation_form(path, settings.text("format"))(table, budget);
        outputs.open(path).write(text);
    }
    outputs.publish();
}

void check_simulation(Call& call) {
    if (const LatticePtr lattice = call.lattice.value_or(nullptr);
        lattice && call.flag("backward")) {
        require_commutative(*lattice);
    }
    for (const Options& file : table_files(call)) {
        check_output(call, file, [&] { relation_form(file.text(), call.text("format")); });
    }
}

FuzzySimulation find_simulation(const Call& call, const Automaton& from, const Automaton& to) {
    SimulationOptions options{call.flag("bisimulation"),
                              call.flag("backward") ? Direction::backward : Direction::forward};
    if (!call.values("rounds").empty()) options.most_rounds = call.number("rounds");
    try {
        return greatest_simulation(from, to, options, call.budget());
    } catch (const Unsettled& reached) {
        record_stop(call.transcript().record(), reached);
        // So many rounds are known to fit the limits.
        constexpr std::uint64_t most_advised = 10;
        const std::string rounds = std::to_string(std::min(reached.rounds / 2, most_advised));
        throw CheckFailed(Exit::no_result, explain(reached) +
                                               ". The rounds may never settle, so stop them with " +
                                               mention("rounds", rounds));
    }
}

FuzzySimulation rounded(FuzzySimulation found, const Call& call) {
    const Digits digits(call);
    const Lattice& lattice = *call.operand().lattice();
    for (Degree& degree : found.degrees) degree = digits.round(degree, lattice);
    found.norm = digits.round(found.norm, lattice);
    return found;
}

std::string describe_rounds(const FuzzySimulation& found, const Lattice& lattice) {
    const std::string rounds = counted(found.rounds, "round");
    return printable(fmt::format("norm {}, ", lattice.print(found.norm))) +
           (found.is_stable ? fmt::format("stable after {}\n", rounds)
                            : fmt::format("not stable after {}: it holds for words of up to {}\n",
                                          rounds, counted(found.rounds, "letter")));
}

void show_simulation(Call& call) {
    Budget& budget = call.budget();
    Transcript& transcript = call.transcript();
    const Automaton& from = call.operand();
    const Automaton& to = call.operands().back().automaton;
    const FuzzySimulation found = rounded(find_simulation(call, from, to), call);

    // All that can meet a limit comes before anything is written.
    std::vector<std::filesystem::path> paths;
    for (const Options& file : table_files(call)) paths.emplace_back(file.text());
    Json relation = Json::array();
    if (transcript.is_recorded()) {
        for_each_row(found, from, budget, [&](const std::string&, std::vector<std::string> row) {
            relation.push_back(transcript.degrees(std::move(row)));
        });
    }
    const bool has_table = transcript.is_printed() || !paths.empty();
    const auto table = std::make_shared<const TextTable>(
        has_table ? relation_table(found, from, to, budget) : TextTable{});
    const std::string shown = has_table && paths.empty() ? table->for_terminal(&budget) : "";
    save_relation(*table, paths, call.settings(), budget);

    transcript.record().update({{"relation", nullptr},
                                {"rows", state_names(from)},
                                {"columns", state_names(to)},
                                {"norm", transcript.degrees(from.lattice()->print(found.norm))},
                                {"rounds", found.rounds},
                                {"stable", found.is_stable}});
    transcript.record()["relation"] = std::move(relation);
    transcript.result(shown + describe_rounds(found, *from.lattice()), &budget);
    tell_saved(call, paths);
    if (!transcript.wants_exhibit()) return;
    transcript.exhibit = {
        .to_html = [table](Budget& later) { return table->to_html(&later); },
        .save = [table](const auto& files, const Options& settings,
                        Budget& later) { save_relation(*table, files, settings, later); }};
}

}  // namespace

Job simulation_job() {
    return {.name = "simulation",
            .summary = "Show the degree to which each state simulates each other",
            .example = "implementation.yaml specification.yaml -o table.tex",
            .operands = Operands::two,
            .is_other_optional = true,
            .settings = {{.name = "bisimulation",
                          .summary = "Each state must also simulate the other",
                          .type = Type::flag},
                         {.name = "backward",
                          .summary = "Of the reversed automata",
                          .type = Type::flag},
                         {.name = "rounds",
                          .summary = "Stop after so many, which covers words of that length",
                          .type = Type::number},
                         {.name = "file",
                          .summary = "Save the table; - is standard output",
                          .flag = "-o,--output",
                          .value = "FILE",
                          .count = Count::many},
                         {.name = "format",
                          .summary = "txt, md, csv, html or tex. Else by extension",
                          .flag = "--to",
                          .value = "FORMAT"},
                         digits_setting()},
            .needs = require_residuum,
            .check = check_simulation,
            .run = show_simulation};
}

}  // namespace brzo
