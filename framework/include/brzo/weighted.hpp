/// \file
/// Results with weighted transitions: deterministic automata with a degree on the initial state
/// and on each transition.
///
/// Those returned here have no state for the words without a path, so a minimal one for the empty
/// language has no states. They are numbered breadth-first, and are the same for any number of
/// threads.
#pragma once

#include <brzo/engine.hpp>

namespace brzo {

/// Divides `vector` by the common factor of its entries, or where that is zero by the first, and
/// returns that. If some entry cannot be divided, the vector stays and the factor is one. Needs
/// `require_division`.
Degree factorize(Vector& vector, Arithmetic& arithmetic);

/// For each state, the greatest degree of a word from it; zero where no word leads to it. Throws
/// `Unsupported` unless the lattice is a chain, and where a useful cycle is above one.
std::vector<Degree> best_futures(const Automaton& automaton, Budget& budget);

/// `explore` with each vector factorized (Mohri; Kirsten and Mäurer). The first factor is the
/// initial degree, and the others go on the transitions. Throws `Infinite` where it finds that
/// the entries of a vector drift apart for ever. Needs `require_division`, and backwards that ⊗
/// commutes. A transducer is trimmed first, and `Infinite` also tells of two outputs for one input.
Automaton explore_factorized(const Automaton& automaton, Direction direction, Budget& budget);

/// An equivalent automaton that has no more vectors, and often far fewer, by the reductions of
/// `explore_reduced`. Nothing where they change nothing.
std::optional<Automaton> with_fewer_vectors(const Automaton& automaton, Budget& budget);

/// For a transducer, the same states and transitions over the lattice of its weights. Any other
/// automaton stays as it is.
Automaton weights_alone(const Automaton& automaton, Budget& budget);
/// That lattice.
const Lattice& weights_of(const Lattice& lattice);

/// An equivalent transducer in which all paths for one input have one weight, so that none drifts
/// away from a better one. `weights` is deterministic, and equivalent to its `weights_alone`.
/// Their lattice needs `can_push`.
Automaton reweigh(const Automaton& transducer, const Automaton& weights, Budget& budget);

/// Whether the lattice has no zero divisors, can divide, and is either a commutative strict chain,
/// a field or inexact, or has a common factor of its own. For a transducer its weights count.
bool can_minimize_weighted(const Lattice& lattice);
void require_weighted_minimum(const Lattice& lattice);

/// The pushed deterministic automaton with the fewest states, which is unique. Where there is no
/// best word, the first word from each state gets degree one. Throws `InputError` unless
/// `automaton` is deterministic. Needs `can_minimize_weighted`.
Automaton minimize_weighted(const Automaton& automaton, Budget& budget);

/// Whether the lattice is a commutative strict chain that can divide. All that follows needs
/// that; else it throws `Unsupported`.
bool can_push(const Lattice& lattice);
void require_pushing(const Lattice& lattice);

/// The useful part of `automaton`, with its degrees moved so that the best word from each state
/// has degree one. Its states have no names. Throws `Unsupported` at a useful cycle above one.
Automaton push(const Automaton& automaton, Budget& budget);
/// The same, but at such a cycle it only trims.
Automaton push_or_trim(const Automaton& automaton, Budget& budget);

/// `minimize_weighted` for any automaton, by guessing and proving. It ends exactly when there is a
/// result.
Automaton learn_weighted(const Automaton& automaton, Budget& budget);

/// Throws `Infinite`, with a witness, if it finds that no deterministic automaton has the language.
/// Returns if it finds that one does. It may find neither.
void prove_no_weighted(const Automaton& automaton, Budget& budget);

}  // namespace brzo
