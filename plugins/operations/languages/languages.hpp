/// \file
/// The operations that have a file of their own, and an option that several take.
#pragma once

#include <brzo/plugin.hpp>

brzo::OperationInfo difference_operation();
brzo::OperationInfo edits_operation();

brzo::OptionInfo letters_option(const char* summary);
/// The letters that such an `option` lists for `operand`, each once.
brzo::Alphabet read_letters(const brzo::Options& option, const brzo::Automaton& operand,
                            brzo::Budget& budget);
