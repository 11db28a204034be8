/// \file
/// Degrees as text: `0.5:the cat | :cats | 2`. A backslash escapes the next character.
#pragma once

#include "store.hpp"

namespace transducer {

/// In the order in which they were typed. Throws `InputError`.
Terms parse_terms(std::string_view text, const brzo::Outputs& outputs);

std::string print_terms(std::span<const Term> terms, const brzo::Outputs& outputs);

}  // namespace transducer
