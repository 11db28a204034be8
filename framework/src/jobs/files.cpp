/// \file
/// `load` and `save`.
#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/formats.hpp"
#include "formats/output.hpp"
#include "jobs/state_labels.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

LoadOptions options_with_lattice(const Call& call) {
    LoadOptions options = load_options(call);
    if (const Options* const choice = call.settings().find("lattice")) {
        options.lattice = call.session().lattice_for(*choice);
    }
    return options;
}

Subject read_subject(const Call& call) {
    const std::string name = call.text("file");
    const LoadOptions options = options_with_lattice(call);
    call.budget().begin("reading");
    Subject subject(
        load(call.session().files.find(name), call.session().host, call.budget(), options), name);
    call.budget().begin("");
    return subject;
}

/// Reads the file now if it can, so that a mistake in it is found before the first step runs.
void read_ahead(Call& call) {
    if (!call.ready) {
        const Options& file = call.settings().at("file");
        const std::filesystem::path path = call.session().files.find(file.text());
        if (call.session().files.is_written(path)) {
            check_readable_format(path, options_with_lattice(call).format);
            call.lattice = LatticePtr();
            return;
        }
        if (std::error_code error; path != "-" && !std::filesystem::exists(path, error)) {
            file.fail(fmt::format("there is no file {}; inputs are found relative to the pipeline",
                                  quote(path.string())));
        }
        call.ready = read_subject(call);
    }
    call.lattice = call.ready->automaton.lattice();
}

Subject load_subject(Call& call) {
    Subject subject = call.ready ? *call.ready : read_subject(call);
    const char* const what = call.values("file").empty() ? "loaded the automaton at " : "loaded ";
    if (call.is_step()) describe(call, what + subject.name, subject.automaton);
    return subject;
}

StateLabel chosen_label(const Call& call) {
    return read_state_label(call.settings().at("label"));
}

void check_destinations(Call& call) {
    chosen_label(call);
    for (const Options& file : call.values("file")) {
        if (file.text().empty()) file.fail("a file needs a name");
        if (file.text() == "-") call.transcript().reserve_output(file.place());
        try {
            check_writable_format(file.text(), call.text("format"));
            check_writable(file.text());
        } catch (const InputError& error) {
            throw InputError(error.what(), call.is_step() ? file.place() : error.place());
        }
        call.session().files.will_write(file.text());
    }
}

void save_subject(Call& call) {
    std::vector<std::filesystem::path> paths;
    for (const Options& file : call.values("file")) paths.emplace_back(file.text());
    if (paths.empty()) return;
    Budget& budget = call.budget();
    Subject subject = call.operands().at(0);
    if (call.flag("trim")) subject.automaton = trim(subject.automaton, budget);
    budget.begin("writing");
    save(subject.automaton, paths, budget,
         {.format = call.text("format"),
          .label = state_labeller(subject, chosen_label(call), budget)});
    for (const std::filesystem::path& path : paths) {
        call.transcript().record()["saved"].push_back(path.string());
        if (path != "-") call.transcript().summary(printable("saved " + path.string()) + "\n");
    }
}

}  // namespace

SettingList reading_settings() {
    return {{.name = "format",
             .option = "--from",
             .value = "FORMAT",
             .help = "yaml, json, att, mata, ba or timbuk; else by extension"},
            {.name = "ignore-weights",
             .help = "Read every degree other than zero as one",
             .type = Setting::Type::flag},
            {.name = "acceptor",
             .help = "In AT&T text, a fourth field is always a weight",
             .type = Setting::Type::flag}};
}

LoadOptions load_options(const Call& call) {
    return {.lattice = call.session().lattice,
            .format = call.text("format"),
            .ignore_weights = call.flag("ignore-weights"),
            .acceptor = call.flag("acceptor")};
}

Setting lattice_setting(Setting::Count count) {
    return {.name = "lattice",
            .option = "-l,--lattice",
            .value = "LATTICE",
            .help = "A name, NAME:OPTION=VALUE or a file; overrides the input's",
            .type = Setting::Type::nested,
            .count = count};
}

Setting trim_setting() {
    return {.name = "trim",
            .help = "Leave out dead and unreachable states",
            .type = Setting::Type::flag,
            .only = Front::command};
}

const Job& load_job() {
    static const Job job{
        .name = "load",
        .only = Front::step,
        .settings = SettingList{{.name = "file", .required = true, .only = Front::step},
                                lattice_setting()} +
                    reading_settings(),
        .lacks = "a file, as in 'load: automaton.yaml'",
        .check = read_ahead,
        .make = load_subject};
    return job;
}

const Job& save_job() {
    static const Job job{
        .name = "convert",
        .step = "save",
        .summary = "Save an automaton in another format, or draw it",
        .example = "automaton.att -l tropical -o automaton.yaml",
        .operands = Operands::one,
        .settings = {{.name = "file",
                      .option = "-o,--output",
                      .value = "FILE",
                      .help = "Save the automaton; - is standard output",
                      .count = Setting::Count::many,
                      .required = true},
                     {.name = "format",
                      .option = "--to",
                      .value = "FORMAT",
                      .help = "yaml, json, att, mata, ba, dot, svg or tikz; else by extension"},
                     {.name = "label",
                      .value = "WHAT",
                      .help = "What a picture shows in a state: name, word or vector",
                      .fallback = "name"},
                     trim_setting()},
        .lacks = "a file, as in 'save: out/result.yaml'",
        .check = check_destinations,
        .run = save_subject};
    return job;
}

}  // namespace brzo
