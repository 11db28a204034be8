/// \file
/// Putting an experiment together.
#include "core/text.hpp"
#include "experiments/experiment.hpp"
#include "experiments/journal.hpp"
#include "experiments/reports/report.hpp"
#include "formats/escape.hpp"
#include "formats/output.hpp"
#include "pipeline/actions.hpp"

#include <glob.h>

#include <algorithm>
#include <span>

namespace brzo {
namespace {

namespace fs = std::filesystem;

/// The names that `pattern` matches within `folder`, in the order of their bytes.
std::vector<std::string> matches(const std::string& pattern, const fs::path& folder) {
    std::error_code error;
    if (fs::exists(folder / pattern, error) || pattern.find_first_of("*?[") == std::string::npos) {
        return {pattern};
    }
    const std::string prefix = fs::path(pattern).is_absolute() ? "" : (folder / "").string();
    std::string escaped;
    for (const char c : prefix) {
        if (c == '\\' || c == '*' || c == '?' || c == '[') escaped += '\\';
        escaped += c;
    }
    glob_t found{};
    std::vector<std::string> names;
    if (glob((escaped + pattern).c_str(), GLOB_NOSORT, nullptr, &found) == 0) {
        for (const std::string_view path : std::span(found.gl_pathv, found.gl_pathc)) {
            // Symbol tables belong to the files beside them.
            if (!fs::is_directory(path, error) && !path.ends_with(".syms")) {
                names.emplace_back(path.substr(prefix.size()));
            }
        }
    }
    globfree(&found);
    std::sort(names.begin(), names.end());
    return names;
}

Experiment::Input single(const std::string& name, const std::string& family,
                         const std::function<Automaton(Budget&)>& make) {
    return {std::make_shared<Experiment::Origin>(
        Experiment::Origin{[name](std::uint64_t) { return name; }, family,
                           [make](std::uint64_t, Budget& budget) { return make(budget); }})};
}

}  // namespace

void Experiment::add(const Subject& subject) {
    inputs.push_back(
        single(subject.name, "", [automaton = subject.automaton](Budget&) { return automaton; }));
}

void Experiment::add_samples(const Family& model, std::uint64_t samples) {
    const auto origin = std::make_shared<Origin>(Origin{
        [model](std::uint64_t sample) { return model.name(sample); }, join(model.traits(), ", "),
        [model](std::uint64_t sample, Budget& budget) {
            return generate(model.model(sample), budget);
        }});
    for (std::uint64_t sample = 0; sample < samples; ++sample) inputs.push_back({origin, sample});
}

void Experiment::add_files(const Options& pattern, const fs::path& folder,
                           const LoadOptions& options, Session& session,
                           const std::string& lattice_choice) {
    const std::vector<std::string> names = matches(pattern.text(), folder);
    if (names.empty()) pattern.fail("no file matches " + quote((folder / pattern.text()).string()));
    for (const std::string& name : names) {
        const fs::path path = name == "-" ? fs::path(name) : folder / name;
        const auto make = [&session, path, options](Budget& budget) {
            return actions::load(session, path, options, budget).automaton;
        };
        const std::string shown =
            lattice_choice.empty() ? name : name + " -l " + shell_word(lattice_choice);
        const std::string family = lattice_choice.empty() ? "" : "files over " + lattice_choice;
        if (std::error_code error; fs::is_regular_file(path, error)) {
            inputs.push_back(single(shown, family, make));
        } else {
            Budget budget;  // A pipe can be read only once, and a missing file fails here.
            inputs.push_back(
                single(shown, family, [read = make(budget)](Budget&) { return read; }));
        }
    }
}

Limits Experiment::limits_of_a_cell(unsigned jobs) const {
    return limits.resolve({.states = 10'000'000,
                           .seconds = 10,
                           .memory = default_memory_limit() / jobs,
                           .threads = std::max(default_thread_count() / jobs, 1U)});
}

void Experiment::check_outputs() const {
    for (const fs::path& path : reports) check_report(path);
    if (journal) check_writable(Journal(*journal).plan_path());
}

}  // namespace brzo
