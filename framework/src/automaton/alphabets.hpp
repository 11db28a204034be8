/// \file
/// Bringing automata with different letters to one alphabet.
#pragma once

#include <brzo/automaton.hpp>

#include <string_view>

namespace brzo {

/// The letter with which foma and HFST stand for every symbol outside an automaton's alphabet.
constexpr std::string_view any_other_letter = "@_IDENTITY_SYMBOL_@";

/// The letters of `first`, and then those that only `second` has.
Alphabet unite_alphabets(Alphabet first, const Alphabet& second, Budget& budget);

/// The same language over `alphabet`, which holds at least the automaton's letters. A new letter
/// goes where `any_other_letter` goes, which stood for it until now, and else nowhere.
Automaton widen_alphabet(const Automaton& automaton, const Alphabet& alphabet, Budget& budget);

}  // namespace brzo
