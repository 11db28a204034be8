/// \file
/// What a plugin is: a shared library with one entry point, which adds lattices, methods,
/// formats and operations.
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
constexpr std::uint32_t abi_version = 4;

struct LatticeInfo {
    /// Lower-case letters, digits, `-` and `_`. Users may type it in any case.
    std::string name{};
    std::string summary{};
    std::vector<std::string> aliases{};
    std::vector<OptionInfo> options{};
    /// The method where the user names none.
    std::string method = "minimal";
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
    /// The result follows from the input's language alone. So the input need not store the
    /// transitions into its `sink`, which over a wide alphabet dwarf all others.
    bool sees_only_language = false;
};

struct Equivalence;

/// What a result that is not exact promises in place of that.
struct Guarantee {
    /// In words, with its bound, for the summary and the JSON.
    std::string text;
    /// Whether `result` keeps it, or else a word on which it does not. `compare` calls this.
    std::function<Equivalence(const Automaton& input, const Automaton& result, Budget&)> verify{};
};

/// What a method or an operation returns. A plain automaton will do. It need not be crisp.
struct Result {
    Result(Automaton result) : automaton(std::move(result)) {}

    Automaton automaton;
    /// How the method got there, if it has several ways.
    std::string route;
    /// For an approximation: degrees below this are zero in the result, and all others are exact.
    /// The result is verified against that.
    std::optional<Degree> threshold;
    /// For any other result that is not exact.
    std::optional<Guarantee> guarantee;
    /// No automaton that keeps the guarantee has fewer states than this.
    std::optional<std::uint64_t> at_least;
};

class Host;
class Input;
class Output;

/// A way to store automata. `format.hpp` has all that its functions need.
struct FormatInfo {
    std::string name{};
    std::string summary{};
    /// Such as `.vtf`. Each serves as a name too, and the name as an extension.
    std::vector<std::string> extensions{};
    std::vector<OptionInfo> options{};
    /// Whether a file without an extension is in this format. It gets the file's first 64 KiB,
    /// decoded if they are text.
    std::function<bool(std::string_view start)> recognizes{};
    /// A format has one of these, or both.
    std::function<Automaton(Input&)> read{};
    std::function<void(const Automaton&, Output&)> write{};
    /// Its writer shows `Output::label` in each state.
    bool is_picture = false;
    /// It is never written to a terminal, and `recognizes` counts for more than a file's extension.
    bool is_binary = false;
};

/// A command takes them as files. A step takes the current automaton, and the others by name.
enum class Operands : std::uint8_t {
    none,
    one,
    two,
    many,  ///< Two or more.
};

/// What an operation is asked to do.
struct Request {
    /// The value of an option of type `degree`.
    [[nodiscard]] Degree degree(std::string_view name) const;

    /// They are over one lattice.
    std::vector<Automaton> operands;
    Options options;
    /// The lattice that the result must have.
    LatticePtr lattice;
    Budget& budget;
};

/// A function to an automaton. It becomes a command, a step, and a method in Python.
struct OperationInfo {
    std::string name{};
    std::string summary{};
    /// The arguments of a typical command, for its help.
    std::string example{};
    /// With none, the user chooses the lattice.
    Operands operands = Operands::one;
    std::vector<OptionInfo> options{};
    /// Throws `Unsupported` where the operands' lattice will not do, before anything runs.
    std::function<void(const Lattice&)> needs{};
    /// The result's lattice, such as `boolean`, where it is not the operands'.
    std::string lattice{};
    /// What a pipeline says that it has done, as in "trimmed".
    std::string done{};
    /// The result has the first operand's language, so pictures can still show its vectors.
    bool keeps_language = false;
    std::function<Result(const Request&)> run{};
};

/// Collects what one library offers.
class Plugin {
public:
    using MakeLattice = std::function<LatticePtr(const std::string& name, const Options&)>;
    using MakeLatticeOver =
        std::function<LatticePtr(const std::string& name, const Options&, Host&)>;
    using RunMethod = std::function<Result(const Automaton&, const Options&, Budget&)>;

    /// `Definition` is a struct as `adaptor.hpp` describes it.
    template <class Definition>
    void add_lattice(LatticeInfo info) {
        lattices_.push_back({std::move(info), make_lattice<Definition>, {}});
    }
    /// For a lattice that is built over others, which it gets from the host.
    void add_lattice(LatticeInfo info, MakeLatticeOver make);

    void add_method(MethodInfo info, RunMethod run);
    /// For a method without options.
    void add_method(MethodInfo info, std::function<Result(const Automaton&, Budget&)> run);

    void add_format(FormatInfo format);
    void add_operation(OperationInfo operation);

private:
    friend class Registry;

    struct AddedLattice {
        LatticeInfo info;
        MakeLattice make;
        MakeLatticeOver make_over;
    };

    std::vector<AddedLattice> lattices_;
    std::vector<std::pair<MethodInfo, RunMethod>> methods_;
    std::vector<FormatInfo> formats_;
    std::vector<OperationInfo> operations_;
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
