/// \file
/// `load` and `save`.
#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/output.hpp"
#include "jobs/digits.hpp"
#include "jobs/file_options.hpp"
#include "jobs/state_labels.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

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
            const LoadOptions options = options_with_lattice(call);
            choose_format(call.session().host, path, options.format, options.settings,
                          Access::read);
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
    Host& host = call.session().host;
    const std::string format = call.text("format");
    const Options settings = format_settings(call, Access::write);
    const bool has_label = chosen_label(call) != StateLabel::name;
    bool has_picture = false;
    bool has_matrices = false;
    for (const Options& file : call.values("file")) {
        check_output(call, file, [&] {
            const ChosenFormat chosen =
                choose_format(host, file.text(), format, settings, Access::write);
            has_picture |= chosen.format->is_picture;
            has_matrices |= chosen.has_matrices();
        });
    }
    if (has_label && !has_picture) {
        call.settings().at("label").fail(
            "only a picture shows labels; save one, as .svg, .pdf, .png, .dot or .tex");
    }
    if (call.values("file").empty() && !format.empty()) {
        warn("nothing is saved, so " + mention("format", "", "--to") + " has no effect; add " +
             mention("file", "FILE", "-o") + ", or " + mention("file", "-", "-o") +
             " for standard output");
    }
    if (call.flag("matrices") && !has_matrices) {
        call.settings().at("matrices").fail(no_place_for_matrices);
    }
}

void save_subject(Call& call) {
    const std::vector<std::filesystem::path> paths = destinations(call);
    if (paths.empty()) return;
    Budget& budget = call.budget();
    Subject subject = call.operands().at(0);
    if (call.flag("trim")) subject.automaton = trim(subject.automaton, budget);
    const Digits digits(call);
    subject.automaton = digits.round(subject.automaton);
    const auto round = [&](Degree x) { return digits.round(x, *subject.automaton.lattice()); };
    std::string notes;
    const auto note = [&](const std::filesystem::path& path, const std::string& text) {
        call.transcript().record()["notes"].push_back(text);
        notes += printable(is_standard_output(path) ? text : path.string() + ": " + text) + "\n";
    };
    budget.begin("writing");
    save(subject.automaton, paths, call.session().host, budget,
         {.format = call.text("format"),
          .label = state_labeller(subject, chosen_label(call), digits, budget),
          .settings = format_settings(call, Access::write),
          .round = round,
          .note = note});
    tell_saved(call, paths);
    call.transcript().summary(notes);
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

std::vector<Options> table_files(const Call& call) {
    const std::span<const Options> files = call.values("file");
    const Options* const format = call.settings().find("format");
    if (files.empty() && format != nullptr) return {Options("-", format->place())};
    return {files.begin(), files.end()};
}

void tell_saved(const Call& call, const std::vector<std::filesystem::path>& paths) {
    for (const std::filesystem::path& path : paths) {
        call.transcript().record()["saved"].push_back(path.string());
        if (is_standard_output(path)) continue;
        call.transcript().summary(printable("saved " + path.string()) + "\n");
    }
}

OptionInfo lattice_setting(Count count) {
    return {.name = "lattice",
            .summary = "A name, NAME:OPTION=VALUE or a file; overrides the input's",
            .flag = "-l,--lattice",
            .value = "LATTICE",
            .count = count};
}

OptionInfo trim_setting() {
    return {.name = "trim",
            .summary = "Leave out dead and unreachable states",
            .type = Type::flag,
            .use = Use::in_commands};
}

OptionInfo label_setting() {
    return {.name = "label",
            .summary = "What a picture shows in a state: name, word or vector",
            .value = "WHAT",
            .fallback = "name"};
}

const Job& load_job() {
    static const Job job{.name = "load",
                         .only = Front::step,
                         .summary = "Read an automaton",
                         .settings = {{.name = "file",
                                       .summary = "The file; - is standard input",
                                       .required = true,
                                       .use = Use::in_steps},
                                      lattice_setting()},
                         .files = Access::read,
                         .lacks = "a file, as in 'load: automaton.yaml'",
                         .check = read_ahead,
                         .make = load_subject};
    return job;
}

const Job& save_job() {
    static const Job job{.name = "convert",
                         .step = "save",
                         .summary = "Save an automaton in another format, or draw it",
                         .example = "automaton.att -l tropical -o automaton.yaml",
                         .operands = Operands::one,
                         .settings = {{.name = "file",
                                       .summary = "Save the automaton; - is standard output",
                                       .required = true,
                                       .flag = "-o,--output",
                                       .value = "FILE",
                                       .count = Count::many},
                                      label_setting(),
                                      trim_setting(),
                                      digits_setting()},
                         .files = Access::write,
                         .lacks = "a file, as in 'save: out/result.yaml'",
                         .check = check_destinations,
                         .run = save_subject};
    return job;
}

}  // namespace brzo
