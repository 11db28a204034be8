#include "pipeline/compare_step.hpp"

#include "core/text.hpp"
#include "experiments/experiment.hpp"
#include "experiments/journal.hpp"
#include "pipeline/input_steps.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// Adds a family for each combination of the lists in `node`.
void add_random(Node node, const Scope& scope, Experiment& experiment) {
    constexpr std::size_t most_automata = 10'000'000;
    std::vector<std::string> keys = model_keys();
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
            for (const Node choice : choices) {
                combinations.emplace_back(partial).add(std::string(key.text()),
                                                       choice.to_options());
            }
        }
    }
    for (const Options& settings : combinations) {
        experiment.add_samples(read_model(settings, scope), samples);
    }
}

/// Files are looked for when the step runs, since an earlier step may write them.
struct Pattern {
    [[nodiscard]] bool is_stream() const {
        std::error_code error;
        return text.text() == "-" || std::filesystem::is_other(folder / text.text(), error);
    }

    Options text{};
    std::filesystem::path folder{};
    LoadOptions options{};
    std::string lattice_choice{};
};

std::vector<Node> values_of(const Fields& fields, std::string_view key) {
    return fields.find(key) ? fields.at(key).one_or_many() : std::vector<Node>{};
}

/// One for each pattern and lattice.
std::vector<Pattern> read_patterns(const Fields& fields, const Scope& scope) {
    for (const char* key : {"lattice", "format", "ignore-weights", "acceptor"}) {
        if (!fields.find(key) || fields.find("automata")) continue;
        fields.at(key).fail(fmt::format(
            "{} applies to the files under 'automata', and there are none", quote(key)));
    }
    std::vector<Pattern> readings;
    const std::vector<Node> lattices = values_of(fields, "lattice");
    for (const Node node : lattices) {
        Pattern& reading = readings.emplace_back(Pattern{.options = read_load_options(fields)});
        const Options choice = node.to_options();
        reading.options.lattice = lattice_for(choice, scope);
        if (lattices.size() > 1) {
            reading.lattice_choice = spell_lattice(choice, *reading.options.lattice, scope);
        }
    }
    if (readings.empty()) readings.push_back({.options = read_load_options(fields)});
    std::vector<Pattern> patterns;
    for (const Pattern& reading : readings) {
        for (const Node node : values_of(fields, "automata")) {
            Pattern& pattern = patterns.emplace_back(reading);
            pattern.text = node.to_options();
            pattern.folder = scope.folder_of(node.text());
            if (readings.size() > 1 && pattern.is_stream()) {
                node.fail(
                    "this can be read only once, so not over several lattices; save it to a file");
            }
        }
    }
    return patterns;
}

void read_journal(Node folder, Scope& scope, Experiment& experiment) {
    experiment.journal = folder.text();
    if (!scope.written.insert(identity_of(Journal(folder.text()).plan_path())).second) {
        folder.fail("an earlier step uses this journal; give each experiment a folder of its own");
    }
}

/// Puts the files before the generated automata.
Experiment with_files(Experiment experiment, const std::vector<Pattern>& patterns,
                      Session& session) {
    const std::vector<Experiment::Input> generated = std::exchange(experiment.inputs, {});
    for (const auto& [text, folder, options, lattice_choice] : patterns) {
        experiment.add_files(text, folder, options, session, lattice_choice);
    }
    experiment.inputs.insert(experiment.inputs.end(), generated.begin(), generated.end());
    return experiment;
}

}  // namespace

Work read_compare(Node settings, bool is_bare, Scope& scope) {
    const bool follows_writing = !scope.written.empty();
    Experiment experiment;
    experiment.limits = scope.limits;
    std::vector<Node> methods;
    std::vector<Pattern> patterns;
    if (!is_bare && settings.is_map()) {
        const Fields fields(settings, {"automata", "random", "methods", "journal", "report",
                                       "lattice", "format", "ignore-weights", "acceptor"});
        patterns = read_patterns(fields, scope);
        methods = values_of(fields, "methods");
        for (const Node family : values_of(fields, "random")) add_random(family, scope, experiment);
        for (const Node report : values_of(fields, "report")) {
            experiment.reports.emplace_back(report.text());
        }
        if (const auto journal = fields.find("journal")) read_journal(*journal, scope, experiment);
    } else if (!is_bare) {
        methods = settings.one_or_many();
    }
    for (const Node method : methods) {
        experiment.methods.push_back(scope.session->host.method(method.to_options()));
    }
    experiment.check_outputs();
    if (patterns.empty() && experiment.inputs.empty()) scope.require_automaton(settings);
    // A pattern that matches nothing is refused now, unless it may be meant for files yet to come.
    std::vector<Pattern> checked = follows_writing ? std::vector<Pattern>{} : patterns;
    std::erase_if(checked, std::mem_fn(&Pattern::is_stream));
    with_files({}, checked, *scope.session);

    return [experiment, patterns](Frame& frame, Budget&) {
        Experiment whole = with_files(experiment, patterns, *frame.session);
        if (whole.inputs.empty()) whole.add(frame.subject());
        actions::compare(*frame.session, std::move(whole));
    };
}

}  // namespace brzo
