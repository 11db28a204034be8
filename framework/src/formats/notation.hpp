/// \file
/// Names, letters and words in LaTeX, as a paper sets them. What is no formula stays text.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// Whether `name` is a Latin letter and a number, as `a12`.
bool is_indexed(std::string_view name);

/// Such a name with its number as a subscript.
std::string tex_state(std::string_view name);

/// A state's name, a set of them such as `{q0, q1}`, or one line of such a set.
std::string tex_states(std::string_view label);

/// An arrow's label, such as `x/0.5, y/1`.
std::string tex_letters(std::string_view label);

/// A letter that repeats is a power.
std::string tex_word(const Word& word, const Alphabet& alphabet);

}  // namespace brzo
