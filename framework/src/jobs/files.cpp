/// \file
/// `load` and `save`.
#include "core/json.hpp"
#include "core/text.hpp"
#include "core/warning.hpp"
#include "formats/formats.hpp"
#include "formats/output.hpp"
#include "jobs/state_labels.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

#include <map>

namespace brzo {
namespace {

/// What the setting `name` stands for among `choices`, or the first value of `Choice` without it.
template <class Choice>
Choice chosen(const Call& call, const char* name, const std::map<std::string, Choice>& choices) {
    const Options* const value = call.settings().find(name);
    if (value == nullptr) return {};
    const auto found = choices.find(fold_case(value->text()));
    if (found == choices.end()) value->fail(unknown_name("value", value->text(), keys_of(choices)));
    return found->second;
}

Setting dialect_setting() {
    return {.name = "dialect",
            .value = "TOOL",
            .help = "Whose AT&T text is read and written: openfst, foma (also HFST's) or k2",
            .is_shared = true};
}

Dialect chosen_dialect(const Call& call) {
    return chosen<Dialect>(
        call, "dialect",
        {{"openfst", Dialect::openfst}, {"foma", Dialect::foma}, {"k2", Dialect::k2}});
}

LoadOptions options_with_lattice(const Call& call) {
    LoadOptions options = load_options(call);
    if (const Options* const choice = call.settings().find("lattice")) {
        options.lattice = call.lattice_for(*choice);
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
    describe(call, what + subject.name, subject.automaton);
    return subject;
}

StateLabel chosen_label(const Call& call) {
    return read_state_label(call.settings().at("label"));
}

std::vector<std::filesystem::path> destinations(const Call& call) {
    std::vector<std::filesystem::path> paths;
    for (const Options& file : call.values("file")) paths.emplace_back(file.text());
    return paths;
}

void check_destinations(Call& call) {
    chosen_dialect(call);
    const bool has_label = chosen_label(call) != StateLabel::name;
    bool has_picture = false;
    for (const Options& file : call.values("file")) {
        check_output(call, file, [&] { check_writable_format(file.text(), call.text("format")); });
        has_picture = has_picture || is_picture(file.text(), call.text("format"));
    }
    if (has_label && !has_picture) {
        call.settings().at("label").fail(
            "only a picture shows labels; save one, as .svg, .dot or .tex");
    }
    if (call.values("file").empty() && !call.text("format").empty()) {
        warn("nothing is saved, so --to has no effect; add -o FILE, or -o - for standard output");
    }
    if (call.flag("matrices") && !can_hold_matrices(destinations(call), call.text("format"))) {
        call.settings().at("matrices").fail(no_place_for_matrices);
    }
}

void save_subject(Call& call) {
    const std::vector<std::filesystem::path> paths = destinations(call);
    if (paths.empty()) return;
    Budget& budget = call.budget();
    Subject subject = call.operands().at(0);
    if (call.flag("trim")) subject.automaton = trim(subject.automaton, budget);
    budget.begin("writing");
    save(subject.automaton, paths, budget,
         {.format = call.text("format"),
          .label = state_labeller(subject, chosen_label(call), budget),
          .dialect = chosen_dialect(call),
          .matrices = call.flag("matrices")});
    tell_saved(call, paths);
}

}  // namespace

void check_output(const Call& call, const Options& file,
                  const std::function<void()>& check_format) {
    if (file.text().empty()) file.fail("a file needs a name");
    if (is_standard_output(file.text())) call.transcript().reserve_output(file.place());
    try {
        check_format();
        check_writable(file.text());
    } catch (const InputError& error) {
        throw InputError(error.message(), file.place().line != 0 ? file.place() : error.place());
    }
    call.session().files.will_write(file.text());
}

void tell_saved(const Call& call, const std::vector<std::filesystem::path>& paths) {
    for (const std::filesystem::path& path : paths) {
        call.transcript().record()["saved"].push_back(path.string());
        if (is_standard_output(path)) continue;
        call.transcript().summary(printable("saved " + path.string()) + "\n");
    }
}

SettingList reading_settings() {
    return {{.name = "format",
             .option = "--from",
             .value = "FORMAT",
             .help = "yaml, json, att, mata, ba, timbuk, jflap or csv; else by extension"},
            {.name = "ignore-weights",
             .help = "Read every degree other than zero as one",
             .type = Setting::Type::flag},
            {.name = "acceptor",
             .help = "In AT&T text, a fourth field is always a weight",
             .type = Setting::Type::flag},
            dialect_setting(),
            {.name = "symbols", .value = "FILE", .help = "The symbol table of AT&T text"},
            {.name = "project",
             .value = "SIDE",
             .help = "Read one side of a transducer in AT&T text: input or output"}};
}

LoadOptions load_options(const Call& call) {
    const std::string symbols = call.text("symbols");
    return {.lattice = call.session().lattice,
            .format = call.text("format"),
            .ignore_weights = call.flag("ignore-weights"),
            .acceptor = call.flag("acceptor"),
            .dialect = chosen_dialect(call),
            .symbols = symbols.empty() ? "" : call.session().files.find(symbols),
            .project = chosen<Projection>(
                call, "project", {{"input", Projection::input}, {"output", Projection::output}})};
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

Setting label_setting() {
    return {.name = "label",
            .value = "WHAT",
            .help = "What a picture shows in a state: name, word or vector",
            .fallback = "name"};
}

const Job& load_job() {
    static const Job job{.name = "load",
                         .only = Front::step,
                         .summary = "Read an automaton",
                         .settings = SettingList{{.name = "file",
                                                  .help = "The file; - is standard input",
                                                  .required = true,
                                                  .only = Front::step},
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
                      .help =
                          "yaml, json, att, mata, ba, jflap, csv, tsv, dot, svg or tikz; else by "
                          "extension"},
                     label_setting(),
                     dialect_setting(),
                     {.name = "matrices",
                      .help = "Write YAML, JSON or CSV as a matrix for each letter",
                      .type = Setting::Type::flag},
                     trim_setting()},
        .lacks = "a file, as in 'save: out/result.yaml'",
        .check = check_destinations,
        .run = save_subject};
    return job;
}

}  // namespace brzo
