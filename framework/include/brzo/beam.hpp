/// \file
/// Determinizing only the words near the best one. docs/approximation.md has the argument.
#pragma once

#include <brzo/tolerance.hpp>

namespace brzo {

/// How much more than the best word a word may cost, and be sure to keep its cost.
struct Beam {
    /// Declares the option `beam`.
    static OptionInfo option();
    /// What that option says, if it is given. Throws `InputError` unless it is a number that is not
    /// negative, and `Unsupported` unless the weights are costs on a strict chain.
    static std::optional<Beam> read(const Options& options, const Lattice& lattice);

    /// Every word within the beam keeps its degree, and no other gets a better one. A tolerance
    /// blurs both by its own bound.
    [[nodiscard]] Guarantee guarantee(const Tolerance& tolerance = {}) const;

    double cost = 0;
    /// As it was typed.
    std::string text{};
};

/// `factorize_within`, best vector first, without the entries that cannot end within the beam. It
/// always ends, unless a transducer has a useful cycle that is free. Throws `Unsupported` at one of
/// negative cost, and `Infinite` where an input has two outputs within the beam.
Automaton factorize_in_beam(const Automaton& automaton, const Beam& beam,
                            const Tolerance& tolerance, Budget& budget);

}  // namespace brzo
