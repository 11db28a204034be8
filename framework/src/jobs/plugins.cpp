/// \file
/// `brzo plugins` and `brzo check`.
#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/text_table.hpp"
#include "jobs/table.hpp"
#include "lattice/check.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

template <class Loaded>
std::string list(const std::list<Loaded>& all, const std::string& kind, Json& record) {
    TextTable table{{{kind}, {"summary"}}};
    Json& objects = record[kind + "s"] = Json::array();
    for (const Loaded& loaded : all) {
        table.rows.push_back({{loaded.name}, {loaded.summary}});
        Json options = Json::array();
        for (const OptionInfo& option : loaded.options) {
            table.rows.push_back(
                {{"  :" + option.name}, {option.summary + (option.required ? " Required." : "")}});
            options.push_back({{"name", option.name},
                               {"summary", option.summary},
                               {"required", option.required}});
        }
        objects.push_back({{"name", loaded.name},
                           {"summary", loaded.summary},
                           {"path", loaded.path.string()},
                           {"options", options}});
    }
    return table.for_terminal();
}

void list_plugins(Call& call) {
    Session& session = call.session();
    Json& record = session.transcript.record();
    session.transcript.result(list(session.host.lattices(), "lattice", record) + "\n");
    session.transcript.result(list(session.host.methods(), "method", record));
}

/// The degrees of the automata that `check` was given.
std::vector<Degree> given_degrees(const Call& call, const LatticePtr& lattice) {
    LoadOptions options = load_options(call);
    options.lattice = lattice;
    std::vector<Degree> degrees;
    for (const Options& file : call.values("automata")) {
        const std::vector<Degree> more =
            degrees_of(load(file.text(), call.session().host, call.budget(), options));
        degrees.insert(degrees.end(), more.begin(), more.end());
    }
    for (const Subject& operand : call.operands()) {
        for (const Degree degree : degrees_of(operand.automaton)) {
            degrees.push_back(lattice->parse(operand.automaton.lattice()->print(degree)));
            call.budget().tick(256);
        }
    }
    return degrees;
}

/// Adds `values` to the JSON list `record`, and returns them as a paragraph. A sample that lacks
/// the values that matter passes false laws, which only the user can see.
std::string show_values(const Lattice& lattice, std::span<const Degree> values, Json& record) {
    constexpr std::size_t most_shown = 256;
    constexpr std::size_t line_width = 88;
    std::string text;
    std::string line = "values:";
    for (const Degree value : spread(values, most_shown)) {
        record.push_back(lattice.print(value));
        const std::string word = printable(shortened(lattice.print(value), 40));
        if (display_width(line + word) > line_width) text += std::exchange(line, "       ") + "\n";
        line += "  " + word;
    }
    return text + line + (values.size() > most_shown ? "  …\n" : "\n");
}

void check_laws(Call& call) {
    Session& session = call.session();
    const std::uint64_t seed = call.number("seed");
    Json& record = session.transcript.record();
    LatticePtr lattice;
    try {
        lattice = call.lattice_for(call.settings().at("lattice"));
    } catch (const BrokenLaw& broken) {
        record["passed"] = false;
        throw CheckFailed(Exit::answer_is_no, broken.message(), broken.place());
    }
    const LatticeReport report =
        check_lattice(*lattice, seed, call.budget(), given_degrees(call, lattice));
    const std::string count = grouped(report.values.size());
    record.update({{"lattice", lattice->name()},
                   {"passed", report.passed()},
                   {"exhaustive", report.exhaustive},
                   {"laws", Json::array()},
                   {"values", Json::array()}});
    std::string text =
        report.exhaustive
            ? fmt::format("{}, on all {} elements\n", lattice->name(), count)
            : fmt::format("{}, on {} values with seed {}\n", lattice->name(), count, seed);
    std::size_t broken = 0;
    for (const LawReport& law : report.laws) {
        constexpr std::array names{"holds", "broken", "assumed"};
        const char* const status = names.at(static_cast<std::size_t>(law.status));
        broken += law.status == LawReport::Status::broken ? 1 : 0;
        record["laws"].push_back({{"law", law.law}, {"status", status}, {"detail", law.detail}});
        text += printable(fmt::format("  {:8} {}{}", status, law.law,
                                      law.detail.empty() ? "" : " [" + law.detail + "]")) +
                "\n";
    }
    session.transcript.result(text);
    session.transcript.result(show_values(*lattice, report.values, record["values"]));
    record["values"] = session.transcript.degrees(record["values"]);
    if (broken != 0) {
        throw CheckFailed(Exit::answer_is_no,
                          fmt::format("the lattice {} breaks {}", quote(lattice->name()),
                                      counted(broken, "law")));
    }
}

}  // namespace

Jobs plugin_jobs() {
    return {{.name = "plugins",
             .only = Front::command,
             .summary = "List the lattices and methods",
             .example = "--plugins my-lattice/build",
             .has_limits = false,
             .run = list_plugins},
            {.name = "check",
             .only = Front::command,
             .summary = "Test that a lattice keeps its laws",
             .example = "einstein --plugins einstein/build",
             .operands = Operands::current,
             .settings = SettingList{{.name = "lattice",
                                      .option = "LATTICE",
                                      .help = "A name, NAME:OPTION=VALUE or a file",
                                      .required = true},
                                     {.name = "automata",
                                      .option = "FILE",
                                      .help = "Automata whose degrees are to be among the values",
                                      .count = Setting::Count::many},
                                     {.name = "seed",
                                      .value = "S",
                                      .help = "Which values to sample",
                                      .type = Setting::Type::number,
                                      .fallback = "1"}} +
                         reading_settings(),
             .run = check_laws}};
}

}  // namespace brzo
