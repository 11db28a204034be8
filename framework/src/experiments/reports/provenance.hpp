/// \file
/// What a paper must say about its figures: what measured them, and how many were verified.
#pragma once

#include "experiments/cell.hpp"

namespace brzo {

/// "Measured by brzo 1.1.0 on …." for each setup, and "24 of 24 results were verified." They rest
/// on the cells alone, never on the machine that prints them. There are none without cells.
std::vector<std::string> provenance_sentences(const std::vector<Cell>& cells);

/// Those as one paragraph.
std::string provenance_notice(const std::vector<Cell>& cells);

/// The same under the keys `setups` and `verification`.
nlohmann::ordered_json provenance_record(const std::vector<Cell>& cells);

}  // namespace brzo
