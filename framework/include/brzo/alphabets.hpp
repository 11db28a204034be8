/// \file
/// Bringing automata with different letters to one alphabet.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// Whether it has `any_other_letter`.
bool is_open(const Alphabet& alphabet);

/// The same language, with `any_other_letter` as the last letter unless it has that already.
Automaton open_alphabet(const Automaton& automaton, Budget& budget);

/// The letters of `first`, and then those that only `second` has.
Alphabet unite_alphabets(Alphabet first, const Alphabet& second, Budget& budget);

/// The same language over `alphabet`, which holds at least the automaton's letters. A new letter
/// goes where `any_other_letter` goes, which stood for it until now, and else nowhere.
Automaton widen_alphabet(const Automaton& automaton, const Alphabet& alphabet, Budget& budget);

}  // namespace brzo
