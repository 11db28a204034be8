/// \file
/// The host finds plugins and calls them by name. It has no lattice, method or operation of its
/// own.
#pragma once

#include <brzo/plugin.hpp>

#include <filesystem>
#include <list>
#include <map>
#include <memory>
#include <set>
#include <string_view>

namespace brzo {

struct LoadedLattice : LatticeInfo {
    std::filesystem::path path;
    Plugin::MakeLattice make;
    /// Only for one that the program has added: any text that changes when its code does.
    std::string revision{};
    /// In place of `make`.
    Plugin::MakeLatticeOver make_over{};
};

struct LoadedMethod : MethodInfo {
    std::filesystem::path path;
    Plugin::RunMethod run;
    /// As a lattice's. Each experiment asks anew, since a script may change the code meanwhile.
    std::function<std::string()> revision{};
};

struct LoadedFormat : FormatInfo {
    std::filesystem::path path;
};

struct LoadedOperation : OperationInfo {
    std::filesystem::path path;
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

class Registry;

/// Threads may choose lattices and methods at once. Its lists change as libraries are loaded.
class Host {
public:
    /// Offers the plugins that are installed beside this library, and loads those in
    /// `BRZO_PLUGIN_PATH`.
    Host();
    /// For the framework.
    explicit Host(std::shared_ptr<Registry> registry) : registry_(std::move(registry)) {}
    [[nodiscard]] Registry& registry() const { return *registry_; }

    /// Loads a library, or every `.so` file in a folder. That runs their code.
    /// A bad file is an `InputError` if `path` names it, and a warning if it is in the folder.
    void load(const std::filesystem::path& path);

    /// Adds a lattice that the program defines, in place of any that was so added under its name.
    /// It needs a `revision`. Throws `InputError` where the name is malformed, or a plugin's.
    void add_lattice(LoadedLattice lattice);
    /// The same for a method.
    void add_method(LoadedMethod method);

    const std::list<LoadedLattice>& lattices();
    const std::list<LoadedMethod>& methods();
    const std::list<LoadedFormat>& formats();
    const std::list<LoadedOperation>& operations();

    /// The lattice for `godel` or `chain:n=4`. Equal choices give the same object.
    LatticePtr lattice(std::string_view choice) { return lattice(Options(std::string(choice))); }
    /// The same for text with a place, or for a map with the key `name`.
    LatticePtr lattice(const Options& choice);

    /// The method that `lattice` names for users who choose none.
    [[nodiscard]] Method default_method(const Lattice& lattice);
    /// The method for `nerode` or `approximate:epsilon=0.01`.
    [[nodiscard]] Method method(std::string_view choice) {
        return method(Options(std::string(choice)));
    }
    /// The same for text with a place, or for a map with the key `method`.
    [[nodiscard]] Method method(const Options& choice);

private:
    std::shared_ptr<Registry> registry_;
    std::map<std::pair<const LoadedLattice*, std::string>, LatticePtr> made_;
};

}  // namespace brzo
