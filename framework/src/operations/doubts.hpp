#pragma once

#include "core/error_in_text.hpp"

#include <brzo/operations.hpp>

namespace brzo {

/// Is told of the first sign of each kind that other notations read in another way.
using OnDoubt = std::function<void(const ErrorInText&)>;

/// As `from_expression`, for a caller that knows where the text stands.
Automaton from_expression(std::string_view text, const LatticePtr& lattice,
                          const ExpressionOptions& options, const OnDoubt& on_doubt,
                          Budget& budget);

/// The settings `syntax` and `open`, which jobs, files and formats share.
OptionInfo syntax_option();
OptionInfo open_option();
/// What `settings` has for those two.
ExpressionOptions expression_options(const Options& settings);

}  // namespace brzo
