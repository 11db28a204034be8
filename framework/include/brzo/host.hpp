/// \file
/// The host finds plugins and calls them by name. It has no lattice or method of its own.
#pragma once

#include <brzo/plugin.hpp>

#include <deque>
#include <filesystem>
#include <map>
#include <set>
#include <string_view>

namespace brzo {

struct LoadedLattice : LatticeInfo {
    std::filesystem::path path;
    Plugin::MakeLattice make;
};

struct LoadedMethod : MethodInfo {
    std::filesystem::path path;
    Plugin::RunMethod run;
};

/// A method with its options. It must not outlive its host.
class Method {
public:
    Method(const LoadedMethod& loaded, Options options);

    [[nodiscard]] const LoadedMethod& info() const { return *loaded_; }

    /// The name and options as one would type them: `approximate:epsilon=0.1`.
    [[nodiscard]] std::string label() const;

    /// Throws `InputError` unless the options that are degrees belong to `lattice`.
    void check_options(const Lattice& lattice) const;

    /// Runs the method. Whatever a plugin throws comes out as one of the errors of `error.hpp`.
    Result operator()(const Automaton& automaton, Budget& budget) const;

private:
    const LoadedMethod* loaded_;
    Options options_;
};

class Host {
public:
    /// Loads the plugins that are installed beside this library, and those in `BRZO_PLUGIN_PATH`.
    Host();

    /// Loads a library, or every `.so` file in a folder. That runs their code.
    /// A bad file is an `InputError` if `path` names it, and a warning if it is in the folder.
    void load(const std::filesystem::path& path);

    [[nodiscard]] const std::deque<LoadedLattice>& lattices() const { return lattices_; }
    [[nodiscard]] const std::deque<LoadedMethod>& methods() const { return methods_; }

    /// The lattice for `godel` or `chain:n=4`. Equal choices give the same object.
    LatticePtr lattice(std::string_view choice) { return lattice(Options(std::string(choice))); }
    /// The same for text with a place, or for a map with the key `name`.
    LatticePtr lattice(const Options& choice);

    /// The method for `nerode` or `approximate:epsilon=0.01`.
    [[nodiscard]] Method method(std::string_view choice) const {
        return method(Options(std::string(choice)));
    }
    /// The same for text with a place, or for a map with the key `method`.
    [[nodiscard]] Method method(const Options& choice) const;

private:
    void load_library(const std::filesystem::path& path);

    std::set<std::filesystem::path> loaded_;
    std::deque<LoadedLattice> lattices_;
    std::deque<LoadedMethod> methods_;
    std::map<std::string, LatticePtr> made_;
};

}  // namespace brzo
