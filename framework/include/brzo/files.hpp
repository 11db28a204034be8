/// \file
/// Reading and writing automata. docs/formats.md defines the formats.
#pragma once

#include <brzo/host.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace brzo {

/// Whose AT&T text a file is. The tools differ on the start state, the empty word and blanks.
enum class Dialect : std::uint8_t {
    unknown,  ///< Reading guesses, and warns where the tools would disagree.
    openfst,
    foma,
    k2,
    hfst,  ///< foma's, but with `@_SPACE_@`.
};

/// Which labels of a transducer are read.
enum class Projection : std::uint8_t { none, input, output };

struct LoadOptions {
    /// Overrides the file's lattice.
    LatticePtr lattice{};
    /// A name with any options, as in `att:dialect=foma`. By default the extension says, and
    /// without one the content.
    std::string format{};
    /// Reads every degree other than zero as one.
    bool ignore_weights = false;
    /// In AT&T text, a fourth field is a weight even where it repeats the label.
    bool acceptor = false;
    Dialect dialect = Dialect::unknown;
    /// The symbol table of AT&T text, in place of one beside the file.
    std::filesystem::path symbols{};
    Projection project = Projection::none;
    /// Options by name, for whichever format the file has. It takes those that it declares.
    Options settings{};
};

/// Reads `path`, or standard input for `-`. Throws `InputError` with the place and the cause.
Automaton load(const std::filesystem::path& path, Host& host, Budget& budget,
               const LoadOptions& options = {});

struct SaveOptions {
    /// A name with any options. By default the extension says.
    std::string format{};
    /// What a picture writes in each state, in place of its name.
    std::function<std::string(State)> label{};
    Dialect dialect = Dialect::unknown;
    /// Writes YAML, JSON and CSV as a matrix for each letter, and not as an edge list.
    bool matrices = false;
    /// As in `LoadOptions`.
    Options settings{};
    /// Where the degrees have been rounded, this does the same to those that a writer computes.
    std::function<Degree(Degree)> round{};
    /// Hears how a file differs from the automaton, as where weights are rounded. Without it, that
    /// is a warning.
    std::function<void(const std::filesystem::path&, const std::string&)> note{};
};

/// Writes each of `paths`, or standard output for `-`, creating folders. The files appear only
/// when all are complete. Throws `InputError` where a format cannot hold the automaton, and
/// `OutputError` where writing fails.
void save(const Automaton& automaton, const std::vector<std::filesystem::path>& paths, Host& host,
          Budget& budget, const SaveOptions& options = {});

/// The same, in the formats that a new `Host` has.
void save(const Automaton& automaton, const std::vector<std::filesystem::path>& paths,
          Budget& budget, const SaveOptions& options = {});

}  // namespace brzo
