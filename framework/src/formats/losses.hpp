/// \file
/// What a file of OpenFst's can say and other formats cannot. A picture is not read back, so it
/// loses nothing.
#pragma once

#include <brzo/format.hpp>

namespace brzo {

/// Refuses a symbol that is not UTF-8 where `format` is text, which would change it or merge it
/// with another. Notes the symbol tables and the pairs that the file will lack.
void check_losses(const Automaton& automaton, const FormatInfo& format, Output& output);

/// Warns where `format` has written `any_other_letter`, which its own tools do not know.
void question_open_alphabet(const Automaton& automaton, const FormatInfo& format, Output& output);

}  // namespace brzo
