/// \file
/// The results of an experiment, in each form that a paper or a person needs.
#pragma once

#include "experiments/cell.hpp"
#include "formats/text_table.hpp"

#include <filesystem>

namespace brzo {

struct Report {
    Report() = default;
    /// Parts the cells that have run from those that have not.
    explicit Report(std::vector<Cell> planned);

    /// "3 of 10 cells are missing.", or nothing.
    [[nodiscard]] std::string missing_notice() const;

    std::vector<Cell> cells;
    std::vector<Cell> missing;
};

/// A row for each cell.
TextTable cell_table(const std::vector<Cell>& cells);

/// A row for each method, over all automata or `by_family`.
TextTable summary_table(const std::vector<Cell>& cells, bool by_family);

/// The families against the methods.
struct Families {
    struct Measure {
        /// The sentence that takes the place of a table whose cells all say the same, or nothing.
        [[nodiscard]] std::string in_a_sentence() const;

        /// Its column in `summary_table`.
        std::string title;
        TextTable table;
        /// It counts runs that gave no automaton, or a wrong one. Such measures come last.
        bool is_rare;
    };

    explicit Families(const std::vector<Cell>& cells);

    /// "Common to all: godel, 2 letters.", or nothing.
    [[nodiscard]] std::string shared_notice() const;

    /// For each row, the traits that not all families have.
    std::vector<std::vector<std::string>> names;
    std::string shared;
    /// None unless there are two families or more.
    std::vector<Measure> measures;
};

/// The least of `values` for 0, the median for 2, and the greatest for 4. There must be some.
double quartile(std::vector<double> values, std::size_t quarters);

/// False for a `cell_table`.
bool is_summary(const TextTable& table);

/// How to read `summary_table`, and under which limits.
std::string summary_legend(const std::vector<Cell>& cells);

/// The tables that are worth reading for this many cells: the methods, the cells, or both.
std::vector<TextTable> tables_for(const std::vector<Cell>& cells);

nlohmann::ordered_json to_json(const Report& report);
std::string for_terminal(const Report& report);
std::string to_latex(const Report& report);
std::string to_html(const Report& report);

/// Throws where `path` has no report's extension, or cannot be written.
void check_report(const std::filesystem::path& path);

void write_reports(const Report& report, const std::vector<std::filesystem::path>& paths);

}  // namespace brzo
