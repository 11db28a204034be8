#pragma once

#include "engine/linear/echelon.hpp"

#include <brzo/rational.hpp>

#include <optional>

namespace brzo::linear {

/// The one x for which each of the `equations`, times x, is its entry of `right`. There are as many
/// as unknowns. Nothing where they are singular. It eliminates the unknowns in order.
std::optional<std::vector<Rational>> solve(const std::vector<Row<Rational>>& equations,
                                           const std::vector<Rational>& right, Budget& budget);

}  // namespace brzo::linear
