#include <brzo/host.hpp>

#include "core/text.hpp"
#include "core/warning.hpp"
#include "host/choice.hpp"
#include "host/loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace brzo {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> names_of(const LatticeInfo& info) {
    std::vector<std::string> names = info.aliases;
    names.push_back(info.name);
    return names;
}

std::vector<std::string> names_of(const MethodInfo& info) {
    return {info.name};
}

template <class Loaded>
const Loaded* find_named(const std::deque<Loaded>& all, std::string_view name) {
    const std::string wanted = fold_case(name);
    for (const Loaded& loaded : all) {
        for (const std::string& own : names_of(loaded)) {
            if (fold_case(own) == wanted) return &loaded;
        }
    }
    return nullptr;
}

template <class Loaded>
const Loaded& choose(const std::deque<Loaded>& all, std::string_view kind, const Choice& choice) {
    if (const Loaded* loaded = find_named(all, choice.name.text())) {
        choice.check(loaded->options);
        return *loaded;
    }
    std::vector<std::string> names;
    names.reserve(all.size());
    for (const Loaded& loaded : all) names.push_back(loaded.name);
    std::sort(names.begin(), names.end());
    choice.name.fail(unknown_name(kind, choice.name.text(), names) +
                     ". Load others with --plugins");
}

template <class Loaded>
void add(std::deque<Loaded>& all, std::string_view kind, Loaded loaded) {
    const auto refuse = [&](const std::string& cause) {
        throw InputError("cannot load the plugin: " + cause, {loaded.path.string()});
    };
    if (!is_plugin_name(loaded.name)) {
        refuse(fmt::format("{} is no name for a {}; use lower-case letters, digits, - and _",
                           quote(loaded.name), kind));
    }
    for (const std::string& name : names_of(loaded)) {
        if (const Loaded* rival = find_named(all, name)) {
            refuse(fmt::format("the {} name {} is already taken by {}", kind, quote(name),
                               rival->path.string()));
        }
    }
    all.push_back(std::move(loaded));
}

std::vector<fs::path> libraries_in(const fs::path& folder) {
    std::vector<fs::path> paths;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        if (entry.path().extension() == ".so") paths.push_back(entry.path());
    }
    if (error) throw InputError("cannot list the plugins: " + error.message(), {folder.string()});
    std::sort(paths.begin(), paths.end());
    return paths;
}

}  // namespace

Host::Host() {
    std::vector<std::string> paths{shipped_plugin_folder().string()};
    if (const char* listed = std::getenv("BRZO_PLUGIN_PATH")) {
        // An empty entry would mean the working directory, which nobody asked for.
        for (const std::string& path : split(listed, ':')) {
            if (!path.empty()) paths.push_back(path);
        }
    }
    for (const std::string& path : paths) {
        if (std::error_code error; fs::exists(path, error)) {
            load(path);
        } else {
            warn("cannot load plugins: there is no such file or folder", {path});
        }
    }
}

void Host::load(const fs::path& path) {
    if (std::error_code error; !fs::is_directory(path, error)) {
        load_library(path);
        return;
    }
    const std::vector<fs::path> libraries = libraries_in(path);
    if (libraries.empty()) warn("this folder holds no plugin (no .so file)", {path.string()});
    for (const fs::path& library : libraries) {
        try {
            load_library(library);
        } catch (const InputError& error) {
            warn(error.what(), error.place());
        }
    }
}

void Host::load_library(const fs::path& path) {
    std::error_code missing;
    const fs::path identity = fs::canonical(path, missing);
    if (loaded_.contains(identity)) return;
    Plugin plugin = open_plugin(path);
    // A library counts whole or not at all.
    const std::size_t lattice_count = lattices_.size();
    const std::size_t method_count = methods_.size();
    try {
        for (auto& [info, make] : plugin.lattices_) {
            add(lattices_, "lattice", {std::move(info), identity, std::move(make)});
        }
        for (auto& [info, run] : plugin.methods_) {
            add(methods_, "method", {std::move(info), identity, std::move(run)});
        }
    } catch (...) {
        lattices_.resize(lattice_count);
        methods_.resize(method_count);
        throw;
    }
    loaded_.insert(identity);
}

LatticePtr Host::lattice(const Options& choice) {
    const Choice chosen(choice, "name");
    const LoadedLattice& loaded = choose(lattices_, "lattice", chosen);
    LatticePtr& lattice = made_[label_of(loaded.name, chosen.options)];
    try {
        if (!lattice) lattice = loaded.make(loaded.name, chosen.options);
    } catch (InputError& error) {
        error.locate(choice.place());
        throw;
    }
    return lattice;
}

Method Host::method(const Options& choice) const {
    const Choice chosen(choice, "method");
    return {choose(methods_, "method", chosen), chosen.options};
}

}  // namespace brzo
