/// \file
/// The option `alphabet` of an operation.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

OptionInfo letters_option(const char* summary);

/// The letters that `option` lists for `operand`, each once.
Alphabet read_letters(const Options& option, const Automaton& operand, Budget& budget);

}  // namespace brzo
