/// \file
/// The support of a language: its words of degree other than zero. It needs GMP.
#pragma once

#include <brzo/automaton.hpp>

#include <gmpxx.h>

#include <optional>

namespace brzo {

/// Whether, for all that `lattice` declares, degrees other than zero may have zero as their join.
bool can_cancel(const Lattice& lattice);
/// Throws `Unsupported` if they may.
void require_no_cancelling(const Lattice& lattice);

/// A trimmed automaton of the words that have a path of degree other than zero. Unless paths can
/// cancel, that is the support. Its lattice has only zero and one, and no file can name it.
/// It ends where there are no zero divisors, and where the degrees close to a finite set.
Automaton boolean_support(const Automaton& automaton, Budget& budget);

/// How many words have a degree other than zero, or nothing for infinitely many. Here
/// `any_other_letter` is one letter like the rest. Throws `Unsupported` where paths can cancel.
std::optional<mpz_class> count_words(const Automaton& automaton, Budget& budget);

}  // namespace brzo
