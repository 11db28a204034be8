#include "jobs/compare_inputs.hpp"

#include "core/text.hpp"
#include "jobs/file_options.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// Adds a family for each combination of the lists in `random`.
void add_families(const Options& random, const Call& call, Experiment& experiment) {
    constexpr std::size_t most_automata = 10'000'000;
    constexpr std::size_t most_families = most_automata / 100;
    const Options* const count = random.find("samples");
    const std::uint64_t samples = count != nullptr ? count->whole_number(1, most_automata) : 1;
    std::vector<Options> combinations{Options(Options::Kind::map, random.place())};
    for (const Options& value : random.entries()) {
        std::span<const Options> choices = one_or_many(value);
        // One list of degrees is a single setting; a list of such lists is several.
        if (value.key() == "degrees" &&
            (choices.empty() || choices[0].kind() != Options::Kind::list)) {
            choices = std::span(&value, 1);
        }
        if (choices.empty()) value.fail("this list is empty, so there would be no automata");
        const std::size_t families = combinations.size() * choices.size();
        if (families > most_families ||
            experiment.inputs.size() + families * samples > most_automata) {
            random.fail(fmt::format("an experiment is limited to {} automata in {} families",
                                    grouped(most_automata), grouped(most_families)));
        }
        for (const Options& partial : std::exchange(combinations, {})) {
            for (const Options& choice : choices) {
                combinations.emplace_back(partial).add(value.key(), choice);
            }
        }
    }
    for (const Options& settings : combinations) {
        experiment.add_samples(read_family(settings, call), samples);
    }
}

/// Adds the files over one lattice, which is the files' own if `choice` is null.
void add_patterns(const Call& call, const Options* choice, Patterns patterns,
                  Experiment& experiment) {
    const Session& session = call.session();
    LoadOptions options = load_options(call);
    if (choice != nullptr) options.lattice = call.lattice_for(*choice);
    const bool is_one_of_many = choice != nullptr && call.values("lattice").size() > 1;
    for (const Options& pattern : call.values("automata")) {
        const std::filesystem::path path = session.files.find(pattern.text());
        std::error_code error;
        const bool is_stream = path == "-" || std::filesystem::is_other(path, error);
        if (is_stream && is_one_of_many) {
            pattern.fail(
                "this can be read only once, so not over several lattices; save it to a file");
        }
        if (patterns == Patterns::none || (patterns == Patterns::files && is_stream)) continue;
        experiment.add_files(pattern, session.files.folder_of(pattern.text()), options,
                             session.host, is_one_of_many ? call.spell_lattice(*choice) : "");
    }
}

}  // namespace

void add_inputs(const Call& call, Patterns patterns, Experiment& experiment) {
    const OptionList reading = file_options(call.session().host.registry(), Access::read);
    for (const OptionInfo& setting : OptionList{lattice_setting()} + reading) {
        const Options* const value = call.settings().find(setting.name);
        if (value == nullptr || call.settings().find("automata") != nullptr) continue;
        value->fail(fmt::format("{} applies to the files under 'automata', and there are none",
                                quote(setting.name)));
    }
    for (const Options& choice : call.values("lattice")) {
        add_patterns(call, &choice, patterns, experiment);
    }
    if (call.values("lattice").empty()) add_patterns(call, nullptr, patterns, experiment);
    for (const Options& random : call.values("random")) {
        add_families(random, call, experiment);
    }
}

}  // namespace brzo
