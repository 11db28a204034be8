#pragma once

#include "formats/source.hpp"

#include <optional>

namespace brzo {

/// Looks for what yaml-cpp accepts silently or reports badly. Throws `InputError` at a tab as
/// indentation, a quote that never closes, characters that only look like syntax, and brackets so
/// deep that yaml-cpp would fill the memory before it noticed.
///
/// Returns the first quote that runs on past its line: if parsing fails later, that is likely why.
std::optional<std::size_t> survey_yaml(const Source& source, Budget& budget);

}  // namespace brzo
