#include "host/loader.hpp"

#include "core/descriptor.hpp"

#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <link.h>
#include <unistd.h>
#include <boost/core/demangle.hpp>
#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>

#include <algorithm>
#include <cstring>
#include <list>

namespace brzo {
namespace {

namespace fs = std::filesystem;

constexpr const char* entry_point = "brzo_plugin";

[[noreturn]] void refuse(const fs::path& path, const std::string& cause) {
    throw InputError("cannot load the plugin: " + cause, {path.string()});
}

/// The dynamic loader dies of SIGBUS on a truncated file, so that is ruled out first.
void check_is_whole_library(const fs::path& path) {
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
    if (!file) throw system_failure<InputError>("cannot load the plugin", {path.string()});
    ElfW(Ehdr) header{};
    const bool has_header = read(file.number(), &header, sizeof header) == sizeof header;
    if (std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
        refuse(path, "it is not a shared library");
    }
    // The table of sections comes last in the file.
    const auto size = static_cast<std::uint64_t>(lseek(file.number(), 0, SEEK_END));
    if (!has_header || header.e_shoff + std::uint64_t{header.e_shnum} * header.e_shentsize > size) {
        refuse(path, "the file is truncated; build or copy it again");
    }
}

/// The loader's own words, since Boost.DLL ends its message in a stale `errno` text.
std::string loader_complaint(const fs::path& path) {
    const char* const error = dlerror();
    std::string text = error != nullptr ? error : "the dynamic loader refused it";
    if (text.starts_with(path.string() + ": ")) text.erase(0, path.string().size() + 2);
    constexpr std::string_view undefined = "undefined symbol: ";
    if (!text.starts_with(undefined)) return text;
    return fmt::format(
        "it needs the missing symbol {}; build it again against this version of brzo",
        boost::core::demangle(text.substr(undefined.size()).c_str()));
}

const boost::dll::shared_library& load_for_good(const fs::path& path) {
    // Never destroyed: lattices and exceptions outlive any object that could own their library.
    static auto& libraries = *new std::list<boost::dll::shared_library>;
    const fs::path absolute = fs::absolute(path);
    std::error_code error;
    boost::dll::shared_library library(
        absolute, boost::dll::load_mode::rtld_now | boost::dll::load_mode::rtld_local, error);
    if (error) refuse(path, loader_complaint(absolute));
    return libraries.emplace_back(std::move(library));
}

}  // namespace

const fs::path& own_library() {
    static const fs::path path = fs::weakly_canonical(boost::dll::this_line_location());
    return path;
}

const fs::path& shipped_plugin_folder() {
    static const fs::path folder = own_library().parent_path() / "brzo" / "plugins";
    return folder;
}

bool is_shipped(const fs::path& library) {
    return library.native() == own_library().native() ||
           library.native().starts_with(shipped_plugin_folder().native() + "/");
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

std::vector<std::string> library_names(const fs::path& folder) {
    std::vector<std::string> names;
    const std::unique_ptr<DIR, int (*)(DIR*)> listing(opendir(folder.c_str()), closedir);
    while (const dirent* const entry = listing ? readdir(listing.get()) : nullptr) {
        if (std::string_view(entry->d_name).ends_with(".so")) names.emplace_back(entry->d_name);
    }
    return names;
}

Plugin open_plugin(const fs::path& path) {
    check_is_whole_library(path);
    const boost::dll::shared_library& library = load_for_good(path);
    if (!library.has(entry_point)) {
        refuse(path,
               fmt::format("it has no entry point '{}'; define one with BRZO_PLUGIN", entry_point));
    }
    const auto& entry = library.get<const PluginEntry>(entry_point);
    if (entry.abi_version != abi_version) {
        refuse(path,
               fmt::format(
                   "it was built for ABI version {}, and this brzo has version {}; build it again",
                   entry.abi_version, abi_version));
    }
    Plugin plugin;
    try {
        entry.describe(plugin);
    } catch (const std::exception& error) {
        refuse(path, fmt::format("it threw during registration: {}", error.what()));
    } catch (...) {
        refuse(path, "it threw during registration");
    }
    return plugin;
}

}  // namespace brzo
