#include "pipeline/input_steps.hpp"

#include "core/text.hpp"
#include "formats/formats.hpp"
#include "host/choice.hpp"
#include "pipeline/actions.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

namespace fs = std::filesystem;

Work deliver(Subject subject, const std::string& what, Scope& scope) {
    scope.lattice = subject.automaton.lattice();
    return [subject = std::move(subject), what](Frame& frame, Budget&) {
        frame.current = subject;
        actions::describe(*frame.session, what, subject.automaton);
    };
}

}  // namespace

LatticePtr lattice_for(const Options& choice, const Scope& scope) {
    if (scope.session->lattice) return scope.session->lattice;
    Budget budget;
    return read_lattice(choice, scope.pipeline.parent_path(), scope.session->host, budget);
}

std::string spell_lattice(const Options& choice, const Lattice& lattice, const Scope& scope) {
    const bool is_typed = choice.kind() == Options::Kind::text && !scope.session->lattice;
    return is_typed ? choice.text() : label_of(lattice.name(), lattice.options());
}

LoadOptions read_load_options(const Fields& fields) {
    LoadOptions options{.ignore_weights = fields.flag("ignore-weights"),
                        .acceptor = fields.flag("acceptor")};
    if (const auto format = fields.find("format")) options.format = format->text();
    return options;
}

std::vector<std::string> model_keys() {
    return {"lattice", "states", "letters", "density", "final-density", "degrees", "seed"};
}

Family read_model(const Options& settings, const Scope& scope) {
    const Options choice =
        settings.find("lattice") != nullptr ? settings.at("lattice") : Options("boolean");
    const LatticePtr lattice = lattice_for(choice, scope);
    return {settings, lattice, spell_lattice(choice, *lattice, scope)};
}

Work read_load(Node settings, bool is_bare, Scope& scope) {
    if (is_bare) settings.fail("'load' needs a file, as in 'load: automaton.yaml'");
    Session& session = *scope.session;
    Budget budget(scope.limits.resolve());
    Node file = settings;
    LoadOptions options;
    if (settings.is_map()) {
        const auto entries = settings.entries();
        if (std::none_of(entries.begin(), entries.end(),
                         [](auto& entry) { return entry.first.text() == "file"; })) {
            const ReadContext context{
                scope.pipeline, {.lattice = session.lattice}, &session.host, &budget};
            const std::string name =
                fmt::format("{}:{}", scope.pipeline.filename().string(), settings.place().line);
            return deliver({read_document(settings, context), name},
                           "loaded the automaton at " + name, scope);
        }
        const Fields fields(settings, {"file", "lattice", "format", "ignore-weights", "acceptor"});
        file = fields.at("file");
        options = read_load_options(fields);
        if (const auto lattice = fields.find("lattice")) {
            options.lattice = lattice_for(lattice->to_options(), scope);
        }
    }
    const std::string name(file.text());
    const fs::path path = name == "-" ? fs::path(name) : scope.folder_of(name) / name;
    if (scope.written.contains(identity_of(path))) {
        check_readable_format(path, options.format);
        scope.lattice = LatticePtr();
        return [name, path, options](Frame& frame, Budget& own) {
            frame.current = {actions::load(*frame.session, path, options, own).automaton, name};
            actions::describe(*frame.session, "loaded " + name, frame.subject().automaton);
        };
    }
    if (std::error_code error; name != "-" && !fs::exists(path, error)) {
        file.fail(fmt::format("there is no file {}; inputs are found relative to the pipeline",
                              quote(path.string())));
    }
    // Read now, so that a mistake in it is found before the first step runs.
    return deliver({actions::load(session, path, options, budget).automaton, name},
                   "loaded " + name, scope);
}

Work read_generate(Node settings, bool is_bare, Scope& scope) {
    if (is_bare) {
        settings.fail(
            "'generate' needs settings, as in 'generate: {states: 8, letters: 2, density: 1.25}'");
    }
    const Fields fields(settings, model_keys());
    const Family model = read_model(settings.to_options(), scope);
    scope.lattice = model.model().lattice;
    return [model](Frame& frame, Budget& budget) {
        frame.current = {generate(model.model(), budget), model.name()};
        actions::describe(*frame.session, "generated", frame.subject().automaton);
    };
}

}  // namespace brzo
