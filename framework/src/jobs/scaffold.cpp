/// \file
/// `brzo new`: a folder with a working plugin.
#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/escape.hpp"
#include "formats/output.hpp"
#include "host/choice.hpp"
#include "host/loader.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view build_file = R"(cmake_minimum_required(VERSION 3.22)
project(@NAME@ LANGUAGES CXX)

# The hint is the brzo that wrote this file. -DCMAKE_PREFIX_PATH=PREFIX picks another.
find_package(brzo REQUIRED HINTS [==[@PACKAGE@]==])
brzo_add_plugin(@NAME@ @NAME@.cpp)
)";

constexpr std::string_view lattice_source = R"(#include <brzo/plugin.hpp>
#include <brzo/rational.hpp>

namespace {

/// A lattice on the rationals of [0, 1]. It starts out as Gödel's: change the members below.
/// For other values than rationals, see <brzo/adaptor.hpp>.
struct Definition : brzo::UnitInterval {
    /// Methods rely on what you declare here, and `brzo check` tests it. C++ wants this order.
    static constexpr brzo::Laws laws{
        .commutative = true,
        .chain = true,
        // True if the powers of every x < 1 tend to 0 without reaching it, as with x * y.
        // That unlocks the proofs of infinity.
        .strict = false,
    };

    /// Lets threads compute side by side. Delete it if your functions change anything, as a cache.
    static constexpr bool thread_safe = true;

    /// x ⊗ y. GMP's arithmetic yields types of its own, so give std::min, std::max and ?: a Value,
    /// as in std::max(Value(x + y - 1), zero()).
    static Value multiply(const Value& x, const Value& y) { return std::min(x, y); }

    /// x → y, the greatest z with z ⊗ x ≤ y. Only some methods need it, so you may delete it.
    /// Where ⊗ commutes it also serves as `divide`, which results with weighted transitions need.
    static Value residuum(const Value& x, const Value& y) { return x <= y ? one() : y; }
};

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_lattice<Definition>({.name = "@NAME@", .summary = "[0, 1] with min(x, y)."});
}
)";

constexpr std::string_view method_source = R"(#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

namespace {

/// Nerode's construction, then minimization. <brzo/engine.hpp> has the other building blocks, and
/// brzo::Builder makes any automaton. In loops of your own, call budget.tick().
brzo::Automaton determinize(const brzo::Automaton& automaton, brzo::Budget& budget) {
    return brzo::minimize(brzo::explore(automaton, brzo::Direction::forward, budget), budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "@NAME@", .summary = "Nerode, then minimization."}, determinize);
}
)";

constexpr std::string_view pipeline_file = R"(plugins: [build]
steps:
  - load:
      lattice: @LATTICE@
      initial: {p: 1}
      final: {r: 1}
      transitions:
        - [p, a, q, 0.8]
        - [p, a, r, 0.5]
        - [q, b, r, 0.9]
        - [r, b, r, 1]
    as: source
  - determinize: @METHOD@
  - verify: source
  - evaluate: [a, ab, abb]
  - compare: {methods: [nerode, brzozowski, @METHOD@]}
    from: source
)";

void check_name(Host& host, bool is_lattice, const std::string& name) {
    if (!is_plugin_name(name)) {
        throw InputError(quote(name) +
                         " is no name for a plugin; start with a lower-case letter, and go on with "
                         "those, digits, - and _");
    }
    const auto has_name = [&](const auto& loaded) { return loaded.name == name; };
    const auto has_alias = [&](const LoadedLattice& loaded) {
        return has_name(loaded) ||
               std::count(loaded.aliases.begin(), loaded.aliases.end(), name) != 0;
    };
    const std::array reserved_by_cmake{"all",        "clean",      "help",         "install",
                                       "preinstall", "edit_cache", "rebuild_cache"};
    if (std::count(reserved_by_cmake.begin(), reserved_by_cmake.end(), name) != 0 ||
        (is_lattice ? std::any_of(host.lattices().begin(), host.lattices().end(), has_alias)
                    : std::any_of(host.methods().begin(), host.methods().end(), has_name))) {
        throw InputError(fmt::format("the name {} is already taken; choose another", quote(name)));
    }
    if (std::error_code error;
        fs::exists(name, error) && !(fs::is_directory(name, error) && fs::is_empty(name, error))) {
        throw InputError("this already exists; choose another name, or move it away", {name});
    }
}

void write_new_plugin(Call& call) {
    Session& session = call.session();
    const std::string kind = call.text("kind");
    const std::string name = call.text("name");
    if (kind != "lattice" && kind != "method") {
        throw InputError(unknown_name("kind", kind, {"lattice", "method"}));
    }
    const bool is_lattice = kind == "lattice";
    check_name(session.host, is_lattice, name);
    const fs::path package = shipped_plugin_folder().parent_path().parent_path() / "cmake" / "brzo";
    const std::map<std::string, std::string> blanks{
        {"@NAME@", name},
        {"@PACKAGE@", package.string()},
        {"@LATTICE@", is_lattice ? yaml_string(name) : "godel"},
        {"@METHOD@", yaml_string(is_lattice ? default_method : name)}};
    Outputs outputs(call.budget());
    const auto write = [&](const std::string& file, std::string_view pattern) {
        std::string text(pattern);
        for (const auto& [blank, value] : blanks) text = replace_all(text, blank, value);
        outputs.open(fs::path(name) / file).write(text);
        session.transcript.record()["saved"].push_back((fs::path(name) / file).string());
    };
    write(name + ".cpp", is_lattice ? lattice_source : method_source);
    write("CMakeLists.txt", build_file);
    write("pipeline.yaml", pipeline_file);
    outputs.publish();
    session.transcript.result(fmt::format(
        "Wrote {0}/{0}.cpp, with a CMakeLists.txt and a pipeline. Next:\n\n"
        "  cmake -S {0} -B {0}/build\n  cmake --build {0}/build\n{1}  brzo run {0}/pipeline.yaml\n",
        name, is_lattice ? fmt::format("  brzo check {0} --plugins {0}/build\n", name) : ""));
}

}  // namespace

Job new_plugin_job() {
    return {.name = "new",
            .only = Front::command,
            .summary = "Write a plugin to start from",
            .example = "lattice einstein",
            .settings =
                {{.name = "kind", .option = "KIND", .help = "lattice or method", .required = true},
                 {.name = "name",
                  .option = "NAME",
                  .help = "Its name, and that of the new folder",
                  .required = true}},
            .has_limits = false,
            .run = write_new_plugin};
}

}  // namespace brzo
