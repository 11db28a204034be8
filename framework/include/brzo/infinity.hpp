/// \file
/// What can be done on a chain when no degree exceeds one, so that a path only ever loses degree.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// Whether the lattice is declared a chain and no degree of `automaton` is above one.
bool only_descends(const Automaton& automaton);

/// The least degree of `automaton` other than zero, or one if none is less. For chains.
Degree least_degree(const Automaton& automaton);

/// An automaton for the language of `automaton` with the degrees below `threshold` set to zero.
/// It is for exploring and evaluating: its ⊗ rounds down, so no file can hold it.
/// Throws `Unsupported` unless `only_descends(automaton)`.
Automaton truncate(const Automaton& automaton, Degree threshold, Budget& budget);

/// Whether `CutOff` and `prove_no_cdfa` apply: the chain is strict, and the automaton only
/// descends and has a degree between zero and one.
bool can_cut_off(const Automaton& automaton);

/// Whether a cycle has a transition whose degree is not one. If none has, and join is idempotent,
/// there are finitely many vectors in both directions.
bool has_fuzzy_cycle(const Automaton& automaton, Budget& budget);

/// Treats all degrees between zero and a floor as one, *tiny*. On a strict chain that is a
/// congruence with finitely many classes in use, so exploring ends, and it is exact wherever it
/// does not say tiny.
class CutOff {
public:
    /// Starts high, at the greatest degree of `automaton` below one. Needs `can_cut_off`.
    explicit CutOff(const Automaton& automaton);
    /// `floor` lies between zero and one, both excluded.
    CutOff(LatticePtr lattice, Degree floor);

    /// The degree that stands for all those below the floor.
    [[nodiscard]] Degree tiny() const { return tiny_; }

    /// `automaton` cut off. Like the result of `truncate`, it is for exploring.
    [[nodiscard]] Automaton apply(const Automaton& automaton, Budget& budget) const;

    /// Squares the floor. A degree near one grows long before it grows small, so a floor that is
    /// too long gives way to a lower and shorter power of another of the automaton's degrees.
    void lower(Budget& budget);

private:
    Degree shorter_floor(Budget& budget);

    LatticePtr lattice_;
    /// A power of each of the automaton's degrees between zero and one.
    std::vector<Degree> powers_;
    Degree floor_;
    Degree tiny_;
};

/// Throws `Infinite`, with a witness, if the language has no finite crisp-deterministic automaton,
/// and returns if it has one. Beyond 1,024 states it tries only single loops, and else stops at the
/// limit on states. Needs `can_cut_off(automaton)`, or a result of `push`.
void prove_no_cdfa(const Automaton& automaton, Budget& budget);

/// For a run that has met the default limit on degrees: `budget` without that, if the language
/// provably has a cdfa. Nothing for any other limit. Like `prove_no_cdfa`, it may throw `Infinite`.
std::optional<Budget> budget_for_long_degrees(const Automaton& automaton, Budget& budget);

}  // namespace brzo
