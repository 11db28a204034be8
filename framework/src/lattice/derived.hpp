/// \file
/// Lattices that differ from another only in ⊗. They share its degrees, so the engine runs
/// backwards, cut off or truncated without knowing it.
#pragma once

#include <brzo/lattice.hpp>

namespace brzo {

/// `base` with the operands of ⊗ swapped.
LatticePtr opposite(const LatticePtr& base);

/// The chain `base` in which every product between zero and `floor`, both excluded, is `rest`.
LatticePtr collapsed(const LatticePtr& base, Degree floor, Degree rest);

/// The lattice that `lattice` was derived from, or itself.
LatticePtr underlying(LatticePtr lattice);

/// For a result that cannot be, unless `lattice` is not what it declares.
[[noreturn]] void throw_broken_law(const Lattice& lattice);

}  // namespace brzo
