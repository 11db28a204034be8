/// \file
/// Working with weights that carry noise. docs/tolerance.md has the arguments.
#pragma once

#include <brzo/plugin.hpp>
#include <brzo/weighted.hpp>

namespace brzo {

/// How far apart two costs may be and still count as one. By default they must be equal.
struct Tolerance {
    /// Floating point could not tell whether a finer one is kept.
    static constexpr double finest = 1e-9;

    /// Declares the option `tolerance`. An inexact lattice is refused to methods without it.
    static OptionInfo option();
    /// What that option says, and else `usual(lattice)`. Throws `InputError` unless it is a
    /// positive number, and `Unsupported` where the lattice has no costs.
    static Tolerance read(const Options& options, const Lattice& lattice);
    /// None, unless the lattice is inexact.
    static Tolerance usual(const Lattice& lattice);

    explicit operator bool() const { return cost > 0; }

    /// With δ for `cost`: the same words are accepted, and the cost of w is off by at most
    /// 2δ · (|w| + 1). Nothing for an exact result.
    [[nodiscard]] std::optional<Guarantee> guarantee() const;

    double cost = 0;
    /// As it was typed.
    std::string text{};
    /// The lattice keeps only a transducer's best output, which rounding may take for another.
    bool chooses_outputs = false;
};

/// `explore_factorized` forwards, where the first vector stands for all later ones whose costs
/// round to the same multiples of the tolerance. Each letter adds at most that to a word's error.
Automaton factorize_within(const Automaton& automaton, const Tolerance& tolerance, Budget& budget);

/// `minimize`, with the pushed degrees of a weighted automaton rounded likewise to compare states.
Automaton minimize_within(const Automaton& automaton, const Tolerance& tolerance, Budget& budget);
/// The same for `minimize_weighted`.
Automaton minimize_weighted_within(const Automaton& automaton, const Tolerance& tolerance,
                                   Budget& budget);

/// Whether the two keep `tolerance.guarantee()` towards each other. A word that it gives breaks
/// that. It decides where both are deterministic, and else tries to make them so.
Equivalence decide_equivalence_within(const Automaton& left, const Automaton& right,
                                      const Tolerance& tolerance, Budget& budget);

}  // namespace brzo
