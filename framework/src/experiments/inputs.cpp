/// \file
/// Putting an experiment together.
#include "core/text.hpp"
#include "experiments/experiment.hpp"
#include "formats/escape.hpp"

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

Experiment::Input single(const std::string& name, const std::vector<std::string>& traits,
                         const std::function<Automaton(Budget&)>& make) {
    return {std::make_shared<Experiment::Origin>(
        Experiment::Origin{[name](std::uint64_t) { return name; }, traits,
                           [make](std::uint64_t, Budget& budget) { return make(budget); }})};
}

}  // namespace

void Experiment::add(const std::string& name, const Automaton& automaton) {
    inputs.push_back(single(name, {}, [automaton](Budget&) { return automaton; }));
}

void Experiment::add_samples(const Family& family, std::uint64_t samples) {
    const auto origin = std::make_shared<Origin>(
        Origin{[family](std::uint64_t sample) { return family.name(sample); }, family.traits(),
               [family](std::uint64_t sample, Budget& budget) {
                   return generate(family.model(sample), budget);
               }});
    for (std::uint64_t sample = 0; sample < samples; ++sample) inputs.push_back({origin, sample});
}

void Experiment::add_files(const Options& pattern, const fs::path& folder,
                           const LoadOptions& options, Host& host,
                           const std::string& lattice_choice) {
    const std::vector<std::string> names = matches(pattern.text(), folder);
    if (names.empty()) pattern.fail("no file matches " + quote((folder / pattern.text()).string()));
    for (const std::string& name : names) {
        const fs::path path = name == "-" ? fs::path(name) : folder / name;
        const auto make = [&host, path, options](Budget& budget) {
            budget.begin("reading");
            return load(path, host, budget, options);
        };
        const std::string shown =
            lattice_choice.empty() ? name : name + " -l " + shell_word(lattice_choice);
        std::vector<std::string> traits;
        if (!lattice_choice.empty()) traits.push_back("files over " + lattice_choice);
        if (std::error_code error; fs::is_regular_file(path, error)) {
            inputs.push_back(single(shown, traits, make));
        } else {
            // A pipe can be read only once, and a missing file fails here.
            Budget budget(limits_of_reading());
            inputs.push_back(
                single(shown, traits, [read = make(budget)](Budget&) { return read; }));
        }
    }
}

}  // namespace brzo
