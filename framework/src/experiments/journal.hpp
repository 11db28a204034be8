/// \file
/// A folder of finished cells, from which an experiment resumes. docs/experiments.md defines it.
///
/// Each process appends to a file of its own, so a shared file system needs no locks. A line that
/// a kill has cut short is ignored.
#pragma once

#include "core/descriptor.hpp"
#include "experiments/cell.hpp"

#include <chrono>
#include <filesystem>

namespace brzo {

class Journal {
public:
    explicit Journal(std::filesystem::path folder) : folder_(std::move(folder)) {}

    /// The file that makes a folder a journal.
    [[nodiscard]] std::filesystem::path plan_path() const;

    /// Notes which cells the experiment has now, so that a report can tell which are missing.
    void write_plan(const std::vector<Cell>& cells) const;
    /// Throws `InputError` where the folder is no journal, or a newer one.
    [[nodiscard]] std::vector<Cell> read_plan() const;

    /// Fills in those of `cells` that have not run here but are in the journal.
    void restore(std::vector<Cell>& cells) const;

    void append(const Cell& cell);

private:
    std::filesystem::path folder_;
    Descriptor file_;
    std::chrono::steady_clock::time_point last_sync_;
};

}  // namespace brzo
