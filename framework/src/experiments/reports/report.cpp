#include "experiments/reports/report.hpp"

#include "core/json.hpp"
#include "core/quantity.hpp"
#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "experiments/reports/provenance.hpp"
#include "formats/escape.hpp"
#include "formats/formats.hpp"
#include "formats/output.hpp"

#include <fmt/core.h>

#include <map>

namespace brzo {
namespace {

std::string to_csv(const Report& report) {
    // Scripts read columns by their place, so new ones go at the end.
    const std::vector<std::string> columns{
        "automaton",      "family",      "method",   "lattice",    "input_states", "status",
        "states",         "live_states", "seconds",  "peak_bytes", "verified",     "minimal",
        "minimal_states", "reversed",    "limit",    "witness",    "guarantee",    "message",
        "max_states",     "max_seconds", "at_least", "version",    "processor",    "cores",
        "memory_bytes",   "threads",     "jobs"};
    std::string text = join(columns, ",") + "\n";
    const auto add = [&](Json json) {
        std::vector<std::string> fields;
        for (const std::string& column : columns) {
            const Json& value = json[column];
            if (value.is_string()) {
                fields.push_back(csv_field(value.get<std::string>()));
            } else {
                fields.push_back(value.is_null() ? "" : dump(value));
            }
        }
        text += join(fields, ",") + "\n";
    };
    for (const Cell& cell : report.cells) add(to_json(cell));
    for (const Cell& cell : report.missing) {
        Json json = to_json(cell);
        json["status"] = "missing";
        add(std::move(json));
    }
    return text;
}

std::string to_markdown(const Report& report) {
    const std::vector<TextTable> tables = tables_for(report.cells);
    std::vector<std::string> parts;
    if (!report.missing.empty()) parts.push_back(fmt::format("**{}**\n", report.missing_notice()));
    parts.push_back(tables[0].to_markdown());
    if (!report.cells.empty()) {
        parts.push_back(markdown_text(provenance_notice(report.cells)) + "\n");
    }
    const Families families(report.cells);
    if (!families.shared.empty()) parts.push_back(markdown_text(families.shared_notice()) + "\n");
    for (const Families::Measure& measure : families.measures) {
        const std::string sentence = measure.in_a_sentence();
        parts.push_back(sentence.empty() ? fmt::format("**{}, by family**\n\n{}", measure.title,
                                                       measure.table.to_markdown())
                                         : markdown_text(sentence) + "\n");
    }
    if (tables.size() > 1) parts.push_back(tables[1].to_markdown());
    if (is_summary(tables[0])) parts.push_back(fmt::format("{}\n", summary_legend(report.cells)));
    return join(parts, "\n");
}

std::string to_svg_file(const Report& report) {
    const std::string svg = replace_all(to_svg(main_plot(report.cells)), "<svg ",
                                        R"(<svg xmlns="http://www.w3.org/2000/svg" )");
    return replace_all(
        svg, "</title>",
        fmt::format("</title>\n<desc>{}</desc>", xml_text(provenance_notice(report.cells))));
}

using Render = std::string (*)(const Report&);

Render renderer_for(const std::filesystem::path& path) {
    static const std::map<std::string, Render> renderers{
        {"csv", to_csv},
        {"html", to_html},
        {"json", [](const Report& report) { return dump(to_json(report), 2) + "\n"; }},
        {"md", to_markdown},
        {"svg", to_svg_file},
        {"tex", to_latex},
    };
    if (path == "-") {
        throw InputError(
            "a report needs a file, whose extension gives its form; for standard output use "
            "--json");
    }
    const auto found = renderers.find(extension_of(path));
    if (found != renderers.end()) return found->second;
    throw InputError(unknown_name("report format", extension_of(path), keys_of(renderers)),
                     {path.string()});
}

}  // namespace

Report::Report(std::vector<Cell> planned) {
    for (Cell& cell : planned) (cell.status.empty() ? missing : cells).push_back(std::move(cell));
}

std::string Report::missing_notice() const {
    if (missing.empty()) return "";
    return fmt::format("{} of {} {} missing.", grouped(missing.size()),
                       counted(cells.size() + missing.size(), "cell"),
                       missing.size() == 1 ? "is" : "are");
}

Json to_json(const Report& report) {
    Json json{{"results", Json::array()}, {"missing", Json::array()}};
    for (const Cell& cell : report.cells) json["results"].push_back(to_json(cell));
    for (const Cell& cell : report.missing) json["missing"].push_back(to_json(cell));
    json.update(provenance_record(report.cells));
    return json;
}

std::string for_terminal(const Report& report) {
    constexpr std::size_t most_listed = 20;
    std::vector<std::string> parts;
    std::vector<TextTable> tables = tables_for(report.cells);
    if (is_summary(tables.back())) {
        // Too many cells to list, but those that went wrong must be seen.
        std::vector<Cell> faulty;
        for (const Cell& cell : report.cells) {
            if ((cell.is_wrong() || cell.status == "error") && faulty.size() < most_listed) {
                faulty.push_back(cell);
            }
        }
        if (!faulty.empty()) tables.push_back(cell_table(faulty));
    } else if (tables.size() == 1 && !report.cells.empty()) {
        for (auto& row : tables[0].rows) row[0].text.clear();
        tables[0].drop_empty_columns();
        parts.push_back(printable(fmt::format("{}, over {}", report.cells[0].automaton,
                                              report.cells[0].lattice)) +
                        "\n" + tables[0].for_terminal());
        tables.clear();
    }
    for (const TextTable& table : tables) parts.push_back(table.for_terminal());
    if (!report.cells.empty()) {
        std::string& lines = parts.emplace_back();
        for (const std::string& sentence : provenance_sentences(report.cells)) {
            lines.append(printable(sentence)).append("\n");
        }
    }
    if (!report.missing.empty()) {
        std::string text = report.missing_notice() + "\n";
        for (const Cell& cell :
             std::span(report.missing).first(std::min(report.missing.size(), most_listed))) {
            text += printable(fmt::format("  {} on {}", cell.method, cell.automaton)) + "\n";
        }
        parts.push_back(text +
                        (report.missing.size() > most_listed ? "  … --json lists them all\n" : ""));
    }
    return join(parts, "\n");
}

void check_report(const std::filesystem::path& path) {
    renderer_for(path);
    check_writable(path);
}

void write_reports(const Report& report, const std::vector<std::filesystem::path>& paths) {
    Budget unlimited = unlimited_budget();
    OutputFiles outputs(unlimited);
    for (const std::filesystem::path& path : paths) {
        outputs.open(path).write(renderer_for(path)(report));
    }
    outputs.publish();
}

}  // namespace brzo
