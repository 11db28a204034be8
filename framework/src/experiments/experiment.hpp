/// \file
/// Every method on every automaton.
#pragma once

#include "experiments/family.hpp"
#include "jobs/session.hpp"

#include <brzo/files.hpp>

namespace brzo {

struct Experiment {
    /// A file, or a random family. Its automata are made when they are needed.
    struct Origin {
        std::function<std::string(std::uint64_t sample)> name;
        std::string family;
        std::function<Automaton(std::uint64_t sample, Budget&)> make;
    };

    /// One automaton, in a few bytes.
    struct Input {
        [[nodiscard]] std::string name() const { return origin->name(sample); }
        [[nodiscard]] Automaton make(Budget& budget) const { return origin->make(sample, budget); }

        std::shared_ptr<const Origin> origin;
        std::uint64_t sample = 0;
    };

    void add(const Subject& subject);
    void add_samples(const Family& model, std::uint64_t samples);
    /// Adds the files that `pattern` matches, relative to `folder`. There must be some.
    /// `lattice_choice` tells them from the same files over other lattices.
    void add_files(const Options& pattern, const std::filesystem::path& folder,
                   const LoadOptions& options, Session& session,
                   const std::string& lattice_choice = "");

    /// Unlike a single run, a table should end by itself, and `jobs` cells share the machine.
    [[nodiscard]] Limits limits_of_a_cell(unsigned jobs) const;

    /// Throws where a report or the journal is bound to fail.
    void check_outputs() const;

    std::vector<Input> inputs;
    /// By default, all that need no option.
    std::vector<Method> methods;
    /// For each cell.
    GivenLimits limits;
    std::optional<std::filesystem::path> journal;
    std::vector<std::filesystem::path> reports;
};

namespace actions {

/// Runs this shard's cells that are not in the journal, and reports. Throws `CheckFailed` at the
/// end if a method returned a wrong automaton.
void compare(Session& session, Experiment experiment);

/// Reports on a journal in the same way, and says which cells are missing.
void report(Session& session, const std::filesystem::path& journal,
            const std::vector<std::filesystem::path>& reports);

}  // namespace actions
}  // namespace brzo
