/// \file
/// Transitions of a transducer that read nothing, but may write.
#pragma once

#include "automaton/empty_word/bundles.hpp"

#include <optional>

namespace brzo {

/// Throws `InputError` at a cycle of them that gives an input endless outputs, and drops one that
/// no path needs.
Unfolded without_writing_cycles(const Unfolded& transducer, Budget& budget);

/// As `fold`, but with one closure for each state that a letter enters, however many do. A state
/// that reads no letter is passed through, so the chains in which files spell strings out become
/// strings again, and a deterministic transducer is read back as one.
std::optional<Automaton> fold_chains(const Unfolded& transducer, std::size_t most_entries,
                                     Budget& budget);

}  // namespace brzo
