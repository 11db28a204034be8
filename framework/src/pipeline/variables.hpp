#pragma once

#include "formats/document/document.hpp"

#include <map>

namespace brzo {

/// The values given with `--set`, by name.
using GivenValues = std::map<std::string, std::string>;

/// Replaces each `${name}` in a pipeline by its value from `settings` or from `vars`. A value that
/// stands alone may be a list or a map; `$${` is a literal `${`.
void substitute_variables(Document& document, std::optional<Node> vars,
                          const GivenValues& settings);

}  // namespace brzo
