/// \file
/// `brzo new`: a folder with a working plugin.
#include "core/json.hpp"
#include "core/text.hpp"
#include "formats/output.hpp"
#include "host/loader.hpp"
#include "host/registry.hpp"
#include "jobs/table.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

namespace fs = std::filesystem;

/// It stands for the name in the templates.
constexpr std::string_view blank = "NAME_OF_PLUGIN";

bool is_taken(Registry& registry, const std::string& kind, const std::string& name) {
    if (kind == "lattice") return registry.find<LoadedLattice>(name) != nullptr;
    if (kind == "method") return registry.find<LoadedMethod>(name) != nullptr;
    if (kind == "format") return registry.find<LoadedFormat>(name) != nullptr;
    return is_reserved_job(name) || registry.find<LoadedOperation>(name) != nullptr;
}

void check_new_name(Host& host, const std::string& kind, const std::string& name) {
    if (!is_plugin_name(name)) {
        throw InputError(quote(name) +
                         " is no name for a plugin; start with a lower-case letter, and go on with "
                         "those, digits, - and _");
    }
    const std::array reserved_by_cmake{"all",        "clean",      "help",         "install",
                                       "preinstall", "edit_cache", "rebuild_cache"};
    if (std::count(reserved_by_cmake.begin(), reserved_by_cmake.end(), name) != 0 ||
        is_taken(host.registry(), kind, name)) {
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
    check_new_name(session.host, kind, name);

    const fs::path own = shipped_plugin_folder().parent_path();
    OutputFiles outputs(call.budget());
    const auto write = [&](const fs::path& pattern, const std::string& file) {
        std::string text(Source::read(pattern, call.budget()).text());
        text = replace_all(text, "@PACKAGE@", (own.parent_path() / "cmake" / "brzo").string());
        const fs::path path = fs::path(name) / replace_all(file, blank, name);
        outputs.open(path).write(replace_all(text, blank, name));
        session.transcript.record()["saved"].push_back(path.string());
    };
    const fs::directory_iterator patterns(own / "templates" / kind);
    for (const fs::path& pattern : std::set<fs::path>(begin(patterns), end(patterns))) {
        write(pattern, pattern.filename());
    }
    write(own / "templates" / "CMakeLists.txt.in", "CMakeLists.txt");
    outputs.publish();
    session.transcript.result(fmt::format(
        "Wrote {0}/{0}.cpp, with a CMakeLists.txt and a pipeline. Next:\n\n"
        "  cmake -S {0} -B {0}/build\n  cmake --build {0}/build\n{1}  brzo run {0}/pipeline.yaml\n",
        name,
        kind == "lattice" ? fmt::format("  brzo check {0} --plugins {0}/build\n", name) : ""));
}

}  // namespace

Job new_plugin_job() {
    return {.name = "new",
            .only = Front::command,
            .summary = "Write a plugin to start from",
            .example = "lattice einstein",
            .settings = {{.name = "kind",
                          .summary = "lattice, method, format or operation",
                          .required = true,
                          .flag = "KIND",
                          .choices = {"lattice", "method", "format", "operation"}},
                         {.name = "name",
                          .summary = "Its name, and that of the new folder",
                          .required = true,
                          .flag = "NAME"}},
            .has_limits = false,
            .run = write_new_plugin};
}

}  // namespace brzo
