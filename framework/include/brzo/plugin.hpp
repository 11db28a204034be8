/// \file
/// What a plugin is: a shared library with one entry point, which adds lattices and methods.
///
///     #include <brzo/engine.hpp>
///     #include <brzo/plugin.hpp>
///
///     static brzo::Automaton subsets(const brzo::Automaton& automaton, brzo::Budget& budget) {
///         return brzo::explore(automaton, brzo::Direction::forward, budget);
///     }
///
///     BRZO_PLUGIN(plugin) {
///         plugin.add_method({.name = "subsets", .summary = "The reachable vectors."}, subsets);
///     }
#pragma once

#include <brzo/adaptor.hpp>
#include <brzo/automaton.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace brzo {

/// Changes with the binary layout of anything in the installed headers. A plugin built for another
/// version is refused, and needs only to be compiled again.
constexpr std::uint32_t abi_version = 3;

/// An option that a lattice or method takes. The host refuses all others.
struct OptionInfo {
    /// What the host checks before anything runs.
    enum class Type : std::uint8_t { any, flag, degree };

    std::string name{};
    std::string summary{};
    Type type = Type::any;
    bool required = false;
};

struct LatticeInfo {
    /// Lower-case letters, digits, `-` and `_`. Users may type it in any case.
    std::string name{};
    std::string summary{};
    std::vector<std::string> aliases{};
    std::vector<OptionInfo> options{};
};

struct MethodInfo {
    std::string name{};
    std::string summary{};
    std::vector<OptionInfo> options{};
    /// The result recognizes the reversed language, and is verified against that.
    bool reverses = false;
    /// The result is deterministic with degrees on its transitions, and is measured against the
    /// smallest such automaton.
    bool weighted = false;
};

/// What a method returns. A plain automaton will do. It need not be crisp.
struct Result {
    Result(Automaton result) : automaton(std::move(result)) {}

    Automaton automaton;
    /// How the method got there, if it has several ways.
    std::string route;
    /// For an approximation: degrees below this are zero in the result, and all others are exact.
    /// The result is verified against that.
    std::optional<Degree> threshold;
};

/// Collects what one library offers.
class Plugin {
public:
    using MakeLattice = std::function<LatticePtr(const std::string& name, const Options&)>;
    using RunMethod = std::function<Result(const Automaton&, const Options&, Budget&)>;

    /// `Definition` is a struct as `adaptor.hpp` describes it.
    template <class Definition>
    void add_lattice(LatticeInfo info) {
        lattices_.emplace_back(std::move(info), make_lattice<Definition>);
    }

    void add_method(MethodInfo info, RunMethod run) {
        methods_.emplace_back(std::move(info), std::move(run));
    }

    /// For a method without options.
    void add_method(MethodInfo info, std::function<Result(const Automaton&, Budget&)> run) {
        add_method(std::move(info),
                   [run = std::move(run)](const Automaton& automaton, const Options& /*options*/,
                                          Budget& budget) { return run(automaton, budget); });
    }

private:
    friend class Host;

    std::vector<std::pair<LatticeInfo, MakeLattice>> lattices_;
    std::vector<std::pair<MethodInfo, RunMethod>> methods_;
};

/// The type of the symbol `brzo_plugin`. The version comes first, in every version.
struct PluginEntry {
    std::uint32_t abi_version;
    void (*describe)(Plugin&);
};

}  // namespace brzo

/// Defines the entry point. The block that follows adds to the `brzo::Plugin` called `name`.
#define BRZO_PLUGIN(name)                                                          \
    static void brzo_describe(brzo::Plugin&);                                      \
    extern "C" [[gnu::visibility("default")]] const brzo::PluginEntry brzo_plugin{ \
        brzo::abi_version, brzo_describe};                                         \
    static void brzo_describe(brzo::Plugin&(name))
