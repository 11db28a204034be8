#include <brzo/host.hpp>

#include "core/descriptor.hpp"
#include "core/text.hpp"
#include "core/warning.hpp"
#include "host/choice.hpp"
#include "host/loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <mutex>

namespace brzo {
namespace {

namespace fs = std::filesystem;

/// One for all hosts, since they share the loaded libraries.
std::recursive_mutex host_mutex;

std::vector<std::string> names_of(const LatticeInfo& info) {
    std::vector<std::string> names = info.aliases;
    names.push_back(info.name);
    return names;
}

std::vector<std::string> names_of(const MethodInfo& info) {
    return {info.name};
}

template <class Loaded>
const Loaded* find_named(const std::list<Loaded>& all, std::string_view name) {
    const std::string wanted = fold_case(name);
    for (const Loaded& loaded : all) {
        for (const std::string& own : names_of(loaded)) {
            if (fold_case(own) == wanted) return &loaded;
        }
    }
    return nullptr;
}

template <class Loaded>
void add(std::list<Loaded>& all, std::string_view kind, Loaded loaded,
         std::string_view failure = "cannot load the plugin") {
    const auto refuse = [&](const std::string& cause) {
        throw InputError(fmt::format("{}: {}", failure, cause), {loaded.path.string()});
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
    if (error) {
        throw system_failure<InputError>("cannot list the plugins", {folder.string()}, error);
    }
    if (paths.empty()) {
        const bool is_project = fs::exists(folder / "CMakeLists.txt", error);
        warn(fmt::format("this folder holds no plugin (no .so file){}",
                         is_project ? "; build it, and name its build folder" : ""),
             {folder.string()});
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

}  // namespace

Host::Host() {
    const auto is_there = [](const fs::path& path) {
        std::error_code error;
        if (fs::exists(path, error)) return true;
        warn("cannot load plugins: there is no such file or folder", {path.string()});
        return false;
    };
    if (const fs::path shipped = shipped_plugin_folder(); is_there(shipped)) {
        waiting_ = libraries_in(shipped);
    }
    const char* const listed = std::getenv("BRZO_PLUGIN_PATH");
    for (const std::string& path : split(listed != nullptr ? listed : "", ':')) {
        // An empty entry would mean the working directory, which nobody asked for.
        if (!path.empty() && is_there(path)) load(path);
    }
}

void Host::load(const fs::path& path) {
    const std::scoped_lock lock(host_mutex);
    load_shipped();  // They have the first claim to their names.
    if (std::error_code error; !fs::is_directory(path, error)) {
        load_library(path);
        return;
    }
    for (const fs::path& library : libraries_in(path)) load_or_warn(library);
}

void Host::add_lattice(LoadedLattice lattice) {
    const std::scoped_lock lock(host_mutex);
    load_shipped();
    const std::string name = lattice.name;
    lattices_.remove_if(
        [&](const LoadedLattice& old) { return old.name == name && !old.revision.empty(); });
    add(lattices_, "lattice", std::move(lattice), "cannot add the lattice");
    std::erase_if(made_, [&](const auto& made) { return split(made.first, ':')[0] == name; });
}

void Host::add_method(LoadedMethod method) {
    const std::scoped_lock lock(host_mutex);
    load_shipped();
    const auto old = std::ranges::find(methods_, method.name, &LoadedMethod::name);
    if (old != methods_.end() && old->revision) {
        replaced_methods_.splice(replaced_methods_.end(), methods_, old);
    }
    add(methods_, "method", std::move(method), "cannot add the method");
}

const std::list<LoadedLattice>& Host::lattices() {
    load_shipped();
    return lattices_;
}

const std::list<LoadedMethod>& Host::methods() {
    load_shipped();
    return methods_;
}

void Host::load_shipped() {
    const std::scoped_lock lock(host_mutex);
    if (waiting_.empty()) return;
    for (const fs::path& library : std::exchange(waiting_, {})) load_or_warn(library);
    // The lists must not show which were needed first.
    const auto by_path = [](const auto& a, const auto& b) { return a.path < b.path; };
    lattices_.sort(by_path);
    methods_.sort(by_path);
}

void Host::load_or_warn(const fs::path& path) {
    try {
        load_library(path);
    } catch (const InputError& error) {
        warn(error.message(), error.place());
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

template <class Loaded>
const Loaded& Host::choose(const std::list<Loaded>& all, std::string_view kind,
                           const Options& name) {
    const auto namesake = std::ranges::find_if(
        waiting_,
        [wanted = fold_case(name.text())](const fs::path& path) { return path.stem() == wanted; });
    if (namesake != waiting_.end()) load_or_warn(*namesake);
    if (find_named(all, name.text()) == nullptr) load_shipped();
    if (const Loaded* loaded = find_named(all, name.text())) return *loaded;
    std::vector<std::string> names;
    names.reserve(all.size());
    for (const Loaded& loaded : all) names.push_back(loaded.name);
    std::sort(names.begin(), names.end());
    name.fail(unknown_name(kind, name.text(), names) + ". Load others with " + mention("plugins"));
}

LatticePtr Host::lattice(const Options& choice) {
    const std::scoped_lock lock(host_mutex);
    const Choice chosen(choice, "name");
    const LoadedLattice& loaded = choose(lattices_, "lattice", chosen.name);
    chosen.check(loaded.options);
    LatticePtr& lattice = made_[label_of(loaded.name, chosen.options)];
    try {
        if (!lattice) lattice = loaded.make(loaded.name, chosen.options);
    } catch (InputError& error) {
        error.locate(choice.place());
        throw;
    }
    return lattice;
}

Method Host::method(const Options& choice) {
    const std::scoped_lock lock(host_mutex);
    const Choice chosen(choice, "method");
    const LoadedMethod& loaded = choose(methods_, "method", chosen.name);
    chosen.check(loaded.options);
    return {loaded, chosen.options};
}

}  // namespace brzo
