/// \file
/// Every method on every automaton.
#pragma once

#include "core/quantity.hpp"
#include "experiments/family.hpp"
#include "experiments/reports/report.hpp"
#include "experiments/shard.hpp"

#include <brzo/files.hpp>

namespace brzo {

struct Experiment {
    /// A file, or a random family. Its automata are made when they are needed.
    struct Origin {
        std::function<std::string(std::uint64_t sample)> name;
        std::vector<std::string> traits;
        std::function<Automaton(std::uint64_t sample, Budget&)> make;
    };

    /// One automaton, in a few bytes.
    struct Input {
        [[nodiscard]] std::string name() const { return origin->name(sample); }
        [[nodiscard]] Automaton make(Budget& budget) const { return origin->make(sample, budget); }

        std::shared_ptr<const Origin> origin;
        std::uint64_t sample = 0;
    };

    void add(const std::string& name, const Automaton& automaton);
    void add_samples(const Family& family, std::uint64_t samples);
    /// Adds the files that `pattern` matches, relative to `folder`. There must be some.
    /// `lattice_choice` tells them from the same files over other lattices.
    void add_files(const Options& pattern, const std::filesystem::path& folder,
                   const LoadOptions& options, Host& host, const std::string& lattice_choice);

    /// Unlike a single run, a table should end by itself, and its cells share the machine.
    [[nodiscard]] Limits limits_of_a_cell() const;
    /// For reading or generating one input. Only limits that the user gave hold here.
    [[nodiscard]] Limits limits_of_reading() const;
    /// What measures the cells that run here.
    [[nodiscard]] Setup setup() const;

    std::vector<Input> inputs{};
    /// By default, all that need no option.
    std::vector<Method> methods{};
    /// For each cell.
    GivenLimits limits{};
    std::optional<std::filesystem::path> journal{};
    unsigned cells_at_once = 1;
    Shard shard{};
};

struct Findings {
    /// The cells of this shard.
    Report own{};
    /// Those of all shards, as far as they are known.
    Report whole{};
    /// How many of its own came from the journal.
    std::size_t restored = 0;
};

/// Runs this shard's cells that are not in the journal.
Findings run_experiment(Experiment experiment, Host& host);

}  // namespace brzo
