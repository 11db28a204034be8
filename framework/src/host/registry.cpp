#include "host/registry.hpp"

#include "core/text.hpp"
#include "host/claims.hpp"
#include "host/loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace brzo {
namespace {

namespace fs = std::filesystem;

template <class Loaded>
bool goes_by(const Loaded& loaded, const std::string& name) {
    return std::ranges::count(names_of(loaded), name) != 0;
}

/// Whether the program has added it, and so may add it again.
bool is_revised(const LoadedLattice& lattice) {
    return !lattice.revision.empty();
}

bool is_revised(const LoadedMethod& method) {
    return method.revision != nullptr;
}

template <class Loaded>
bool gives_way(const Loaded& holder, const Loaded& newcomer, const std::string& name) {
    if constexpr (requires { is_revised(holder); }) {
        if (is_revised(holder)) return is_revised(newcomer) && holder.name == name;
    }
    return is_shipped(holder.path) && !is_shipped(newcomer.path) &&
           std::ranges::count(split(Kind<Loaded>::reserved, ' '), name) == 0;
}

/// `library` is relative to the folder of shipped plugins.
template <class Loaded>
bool lies_with(std::string_view library) {
    return library.substr(0, library.rfind('/') + 1) == Kind<Loaded>::folder;
}

bool is_there(const fs::path& path) {
    std::error_code error;
    if (fs::exists(path, error)) return true;
    warn("cannot load plugins: there is no such file or folder", {path.string()});
    return false;
}

}  // namespace

Registry::Registry(Vet vet) : vet_(std::move(vet)) {
    Plugin own;
    add_own_formats(own);
    add(std::move(own), own_library());
    if (const fs::path& shipped = shipped_plugin_folder(); is_there(shipped)) {
        for (const std::string folder : {Kind<LoadedMethod>::folder, Kind<LoadedFormat>::folder,
                                         Kind<LoadedOperation>::folder}) {
            for (const std::string& name : library_names(shipped / folder)) {
                waiting_.insert(folder + name);
            }
        }
    }
    const char* const listed = std::getenv("BRZO_PLUGIN_PATH");
    for (const std::string& path : split(listed != nullptr ? listed : "", ':')) {
        // An empty entry would mean the working directory, which nobody asked for.
        if (!path.empty() && is_there(path)) load(path);
    }
}

std::recursive_mutex& Registry::mutex() {
    static std::recursive_mutex only;
    return only;
}

void Registry::load(const fs::path& path) {
    const std::scoped_lock lock(mutex());
    std::error_code error;
    if (!fs::is_directory(path, error)) {
        load_library(path, fs::canonical(path, error));
        return;
    }
    for (const fs::path& library : libraries_in(path)) {
        load_or_warn(library, fs::canonical(library, error));
    }
}

template <class Loaded>
void Registry::replace(Loaded loaded) {
    const std::scoped_lock lock(mutex());
    const Place place{loaded.path.string()};
    try {
        displace_for(insert(std::move(loaded)));
    } catch (const InputError& error) {
        throw InputError(fmt::format("cannot add the {}: ", Kind<Loaded>::name) + error.message(),
                         place);
    }
}

template <class Loaded>
const std::list<Loaded>& Registry::all() {
    const std::scoped_lock lock(mutex());
    while (load_next(lies_with<Loaded>)) {
    }
    return shelf<Loaded>().offered;
}

template <class Loaded>
std::vector<const Loaded*> Registry::loaded() {
    const std::scoped_lock lock(mutex());
    std::vector<const Loaded*> entries;
    for (const Loaded& entry : shelf<Loaded>().offered) entries.push_back(&entry);
    return entries;
}

template <class Loaded>
const Loaded* Registry::search(const std::function<bool(const Loaded&)>& fits,
                               std::string_view hint) {
    const std::scoped_lock lock(mutex());
    const std::list<Loaded>& offered = shelf<Loaded>().offered;
    const std::string file = fmt::format("{}{}.so", Kind<Loaded>::folder, hint);
    const auto is_hinted = [&](std::string_view library) { return library == file; };
    do {
        const auto found = std::ranges::find_if(offered, fits);
        if (found != offered.end()) return &*found;
    } while (load_next(is_hinted) || load_next(lies_with<Loaded>) ||
             load_next([](std::string_view) { return true; }));
    return nullptr;
}

template <class Loaded>
const Loaded* Registry::find(std::string_view name) {
    const std::string wanted = fold_case(name);
    return search<Loaded>([&](const Loaded& loaded) { return goes_by(loaded, wanted); }, wanted);
}

template <class Loaded>
const Loaded& Registry::choose(const Options& name) {
    if (const auto* const loaded = find<Loaded>(name.text())) return *loaded;
    std::vector<std::string> names;
    for (const Loaded& loaded : all<Loaded>()) names.push_back(loaded.name);
    std::ranges::sort(names);
    name.fail(unknown_name(Kind<Loaded>::name, name.text(), names) + ". Load others with " +
              mention("plugins"));
}

template <class Loaded>
const Loaded& Registry::insert(Loaded loaded) {
    std::list<Loaded>& offered = shelf<Loaded>().offered;
    check_name(Kind<Loaded>::name, loaded.name);
    if constexpr (requires { check_declaration(loaded); }) check_declaration(loaded);
    const bool is_users = !is_shipped(loaded.path);
    if (is_users) all<Loaded>();  // The shipped ones have the first claim to their names.
    for (const std::string& name : names_of(loaded)) {
        for (const Loaded& holder : offered) {
            if (!goes_by(holder, name) || gives_way(holder, loaded, name)) continue;
            throw InputError(fmt::format("the {} name {} is already taken by {}",
                                         Kind<Loaded>::name, quote(name), holder.path.string()));
        }
    }
    const auto comes_later = [&](const Loaded& other) {
        return !is_users && other.path != own_library() &&
               (!is_shipped(other.path) || other.path.native() > loaded.path.native());
    };
    const auto next = std::ranges::find_if(offered, comes_later);
    return *offered.insert(next, std::move(loaded));
}

template <class Loaded>
void Registry::displace_for(const Loaded& newcomer) {
    auto& [offered, displaced] = shelf<Loaded>();
    for (auto next = offered.begin(); next != offered.end();) {
        const auto holder = next++;
        if (&*holder == &newcomer) continue;
        if (goes_by(newcomer, holder->name)) {
            displaced.splice(displaced.end(), offered, holder);
        } else if constexpr (HasAliases<Loaded>) {
            std::erase_if((*holder).*Kind<Loaded>::aliases, [&](const std::string& alias) {
                return goes_by(newcomer, bare_name(alias));
            });
        }
    }
}

bool Registry::load_next(const std::function<bool(std::string_view)>& is_needed) {
    const auto next = std::ranges::find_if(waiting_, is_needed);
    if (next == waiting_.end()) return false;
    const fs::path library = shipped_plugin_folder() / *next;
    waiting_.erase(next);
    load_or_warn(library, library);
    return true;
}

void Registry::load_or_warn(const fs::path& path, const fs::path& identity) {
    try {
        load_library(path, identity);
    } catch (const InputError& error) {
        warn(error.message(), error.place());
    }
}

void Registry::load_library(const fs::path& path, const fs::path& identity) {
    if (opened_.contains(identity)) return;
    add(open_plugin(path), identity);
    opened_.insert(identity);
}

void Registry::add(Plugin plugin, const fs::path& library) {
    const auto for_each_shelf = [&](auto visit) {
        std::apply([&](auto&... shelves) { (visit(shelves.offered), ...); }, shelves_);
    };
    try {
        for (auto& [info, make, make_over] : plugin.lattices_) {
            insert(LoadedLattice{info, library, make, "", make_over});
        }
        for (auto& [info, run] : plugin.methods_) insert(LoadedMethod{info, library, run});
        for (FormatInfo& info : plugin.formats_) insert(LoadedFormat{std::move(info), library});
        for (OperationInfo& info : plugin.operations_) {
            insert(LoadedOperation{std::move(info), library});
        }
        if (is_shipped(library)) return;
        if (vet_) vet_(*this, library);
    } catch (const InputError& error) {
        // A library counts whole or not at all.
        for_each_shelf([&](auto& offered) {
            offered.remove_if([&](const auto& entry) { return entry.path == library; });
        });
        throw InputError("cannot load the plugin: " + error.message(), {library.string()});
    }
    for_each_shelf([&](const auto& offered) {
        for (const auto& entry : offered) {
            if (entry.path == library) displace_for(entry);
        }
    });
}

template void Registry::replace(LoadedLattice);
template void Registry::replace(LoadedMethod);
template const LoadedLattice& Registry::choose(const Options&);
template const LoadedMethod& Registry::choose(const Options&);
template const std::list<LoadedLattice>& Registry::all();
template const std::list<LoadedMethod>& Registry::all();
template const std::list<LoadedFormat>& Registry::all();
template const std::list<LoadedOperation>& Registry::all();
template std::vector<const LoadedFormat*> Registry::loaded();
template std::vector<const LoadedOperation*> Registry::loaded();
template const LoadedFormat* Registry::search(const std::function<bool(const LoadedFormat&)>&,
                                              std::string_view);
template const LoadedLattice* Registry::find(std::string_view);
template const LoadedMethod* Registry::find(std::string_view);
template const LoadedFormat* Registry::find(std::string_view);
template const LoadedOperation* Registry::search(const std::function<bool(const LoadedOperation&)>&,
                                                 std::string_view);
template const LoadedOperation* Registry::find(std::string_view);

}  // namespace brzo
