/// \file
/// Words and vectors as tables and pictures show them.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// Whether it is over `boolean`, and so is shown as a textbook would: without degrees.
bool is_classical(const Automaton& automaton);

/// A letter in a list of them: `other` for `any_other_letter`, and `␣` for a space. One that could
/// be taken for such a sign is in quotes.
std::string letter_label(std::string_view letter);

std::vector<std::string> letter_names(const Word& word, const Alphabet& alphabet);

/// As it would be typed, but `ε` for the empty word.
std::string word_label(const Word& word, const Alphabet& alphabet);

/// A transducer's degree as `out/weight` for each of its strings, with `lead` before each.
std::string output_label(std::string_view lead, Degree degree, const Outputs& outputs);

/// The degree of each state of `automaton` in `vector`, zeros included.
std::vector<std::string> dense_degrees(const Vector& vector, const Automaton& automaton,
                                       Budget& budget);

/// Whether the vectors over `automaton` are short enough to show with their zeros.
bool has_short_vectors(const Automaton& automaton);

/// As a set where the automaton `is_classical`. Otherwise as a row where that is short, else as a
/// map of what is not zero.
std::string vector_label(const Vector& vector, const Automaton& automaton, Budget& budget);

}  // namespace brzo
