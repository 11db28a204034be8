/// \file
/// `brzo plugins` and `brzo check`.
#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/text_table.hpp"
#include "host/claims.hpp"
#include "jobs/file_options.hpp"
#include "jobs/table.hpp"
#include "lattice/check.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

void add_details(const auto& /*loaded*/, Json& /*object*/) {}

void add_details(const LoadedFormat& format, Json& object) {
    object.update({{"extensions", format.extensions},
                   {"reads", can(format, Access::read)},
                   {"writes", can(format, Access::write)}});
}

void add_details(const LoadedOperation& operation, Json& object) {
    object["operands"] = name_of(operation.operands);
}

template <class Loaded>
std::string list(const std::list<Loaded>& all, Json& record) {
    const std::string kind = Kind<Loaded>::name;
    TextTable table{{{kind}, {"summary"}}};
    Json& objects = record[kind + "s"] = Json::array();
    for (const Loaded& loaded : all) {
        table.rows.push_back({{loaded.name}, {loaded.summary}});
        Json options = Json::array();
        for (const OptionInfo& option : loaded.options) {
            const std::string typed =
                kind == "operation" ? flags_of(option).back() : ":" + option.name;
            table.rows.push_back(
                {{"  " + typed}, {option.summary + (option.required ? " (required)" : "")}});
            options.push_back({{"name", option.name},
                               {"summary", option.summary},
                               {"required", option.required}});
        }
        objects.push_back({{"name", loaded.name},
                           {"summary", loaded.summary},
                           {"path", loaded.path.string()},
                           {"options", options}});
        add_details(loaded, objects.back());
    }
    return table.for_terminal();
}

void list_plugins(Call& call) {
    Host& host = call.session().host;
    Transcript& transcript = call.transcript();
    transcript.result(list(host.lattices(), transcript.record()) + "\n");
    transcript.result(list(host.methods(), transcript.record()) + "\n");
    transcript.result(list(host.formats(), transcript.record()) + "\n");
    transcript.result(list(host.operations(), transcript.record()));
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
    LatticeReport report =
        check_lattice(*lattice, seed, call.budget(), given_degrees(call, lattice));
    try {
        static_cast<void>(session.host.default_method(*lattice));
    } catch (const InputError& error) {
        report.laws.push_back(
            {"method: its default method exists", LawReport::Status::broken, error.what()});
    }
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
             .summary = "List the lattices, methods, formats and operations",
             .example = "--plugins my-lattice/build",
             .has_limits = false,
             .run = list_plugins},
            {.name = "check",
             .only = Front::command,
             .summary = "Test that a lattice keeps its laws",
             .example = "einstein --plugins einstein/build",
             .takes_current = true,
             .settings = {{.name = "lattice",
                           .summary = "A name, NAME:OPTION=VALUE or a file",
                           .required = true,
                           .flag = "LATTICE"},
                          {.name = "automata",
                           .summary = "Automata whose degrees are to be among the values",
                           .flag = "FILE",
                           .count = Count::many},
                          {.name = "seed",
                           .summary = "Which values to sample",
                           .type = Type::number,
                           .value = "S",
                           .fallback = "1"}},
             .files = Access::read,
             .run = check_laws}};
}

}  // namespace brzo
