/// \file
/// The steps that bring automata in: `load`, `generate`, and `compare` with inputs of its own.
#include "core/text.hpp"
#include "formats/formats.hpp"
#include "host/choice.hpp"
#include "pipeline/actions.hpp"
#include "pipeline/compare/experiment.hpp"
#include "pipeline/compare/journal.hpp"
#include "pipeline/steps.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

namespace fs = std::filesystem;

/// The lattice that `choice` names, unless the command line overrides it.
LatticePtr lattice_for(const Options& choice, const Scope& scope) {
    if (scope.session->lattice) return scope.session->lattice;
    Budget budget;
    return read_lattice(choice, scope.pipeline.parent_path(), scope.session->host, budget);
}

LoadOptions read_load_options(const Fields& fields, const Scope& scope) {
    LoadOptions options{.ignore_weights = fields.flag("ignore-weights"),
                        .acceptor = fields.flag("acceptor")};
    if (const auto lattice = fields.find("lattice"))
        options.lattice = lattice_for(lattice->to_options(), scope);
    if (const auto format = fields.find("format")) options.format = format->text();
    return options;
}

Work deliver(Subject subject, const std::string& what, Scope& scope) {
    scope.lattice = subject.automaton.lattice();
    return [subject = std::move(subject), what](Frame& frame, Budget&) {
        frame.current = subject;
        actions::describe(*frame.session, what, subject.automaton);
    };
}

RandomModel read_model(const Options& settings, const Scope& scope) {
    const Options choice =
        settings.find("lattice") != nullptr ? settings.at("lattice") : Options("boolean");
    const LatticePtr lattice = lattice_for(choice, scope);
    const bool is_typed = choice.kind() == Options::Kind::text && !scope.session->lattice;
    return {settings, lattice,
            is_typed ? choice.text() : label_of(lattice->name(), lattice->options())};
}

const std::vector<std::string> model_keys{"lattice",       "states",  "letters", "density",
                                          "final-density", "degrees", "seed"};

/// Adds a family for each combination of the lists in `node`.
void add_random(Node node, const Scope& scope, Experiment& experiment) {
    constexpr std::size_t most_automata = 10'000'000;
    std::vector<std::string> keys = model_keys;
    keys.emplace_back("samples");
    const std::optional<Node> count = Fields(node, keys).find("samples");
    const std::uint64_t samples = count ? count->to_options().whole_number(1, most_automata) : 1;
    std::vector<Options> combinations{Options(Options::Kind::map, node.place())};
    for (const auto& [key, value] : node.entries()) {
        // One list of degrees is a single setting; a list of such lists is several.
        const bool is_single = key.text() == "degrees" && (!value.is_list() || value.size() == 0 ||
                                                           !(*value.begin()).is_list());
        const std::vector<Node> choices = is_single ? std::vector{value} : value.one_or_many();
        if (choices.empty()) value.fail("this list is empty, so there would be no automata");
        if (experiment.inputs.size() + combinations.size() * choices.size() * samples >
                most_automata ||
            combinations.size() * choices.size() > most_automata / 100) {
            node.fail(fmt::format("an experiment is limited to {} automata in {} families",
                                  grouped(most_automata), grouped(most_automata / 100)));
        }
        for (const Options& partial : std::exchange(combinations, {})) {
            for (const Node choice : choices)
                combinations.emplace_back(partial).add(std::string(key.text()),
                                                       choice.to_options());
        }
    }
    for (const Options& settings : combinations)
        experiment.add_samples(read_model(settings, scope), samples);
}

}  // namespace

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
        options = read_load_options(fields, scope);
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
    if (is_bare)
        settings.fail(
            "'generate' needs settings, as in 'generate: {states: 8, letters: 2, density: 1.25}'");
    const Fields fields(settings, model_keys);
    const RandomModel model = read_model(settings.to_options(), scope);
    scope.lattice = model.lattice();
    return [model](Frame& frame, Budget& budget) {
        frame.current = {model.generate(budget), model.name()};
        actions::describe(*frame.session, "generated", frame.subject().automaton);
    };
}

Work read_compare(Node settings, bool is_bare, Scope& scope) {
    Session& session = *scope.session;
    Experiment experiment;
    experiment.limits = scope.limits;
    const auto read_methods = [&](Node list) {
        for (const Node method : list.one_or_many())
            experiment.methods.push_back(session.host.method(method.to_options()));
    };
    std::vector<std::pair<Options, fs::path>> patterns;
    LoadOptions options;
    if (!is_bare && settings.is_map()) {
        const Fields fields(settings, {"automata", "random", "methods", "journal", "report",
                                       "lattice", "format", "ignore-weights", "acceptor"});
        const auto each = [&](std::string_view key) {
            return fields.find(key) ? fields.at(key).one_or_many() : std::vector<Node>{};
        };
        options = read_load_options(fields, scope);
        for (const Node pattern : each("automata"))
            patterns.emplace_back(pattern.to_options(), scope.folder_of(pattern.text()));
        for (const Node family : each("random")) add_random(family, scope, experiment);
        for (const Node report : each("report")) experiment.reports.emplace_back(report.text());
        if (const auto methods = fields.find("methods")) read_methods(*methods);
        if (const auto journal = fields.find("journal")) {
            experiment.journal = journal->text();
            if (!scope.written.insert(identity_of(Journal(*experiment.journal).plan_path())).second) {
                journal->fail(
                    "an earlier step uses this journal; give each experiment a folder of its own");
            }
        }
    } else if (!is_bare) {
        read_methods(settings);
    }
    experiment.check_outputs();

    const auto with_files = [&session, patterns, options](Experiment whole) {
        const std::vector<Experiment::Input> generated = std::exchange(whole.inputs, {});
        for (const auto& [pattern, folder] : patterns)
            whole.add_files(pattern, folder, options, session);
        whole.inputs.insert(whole.inputs.end(), generated.begin(), generated.end());
        return whole;
    };
    if (patterns.empty() && experiment.inputs.empty()) scope.require_automaton(settings);
    // Where earlier steps write files, the patterns may be meant for those.
    if (scope.written.size() == (experiment.journal ? 1 : 0)) with_files({});
    return [experiment, with_files](Frame& frame, Budget&) {
        Experiment whole = with_files(experiment);
        if (whole.inputs.empty()) whole.add(frame.subject());
        actions::compare(*frame.session, std::move(whole));
    };
}

}  // namespace brzo
