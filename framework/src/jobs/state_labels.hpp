#pragma once

#include "jobs/session.hpp"

namespace brzo {

/// What a picture writes in a state.
enum class StateLabel : std::uint8_t {
    name,
    word,    ///< The first shortest word that leads to it.
    vector,  ///< The vector that this word leads to in the automaton that was determinized.
};

/// Reads `name`, `word` or `vector`.
StateLabel read_state_label(const Options& option);

/// Empty for `StateLabel::name`. Throws `InputError` where `subject` has no such labels.
std::function<std::string(State)> state_labeller(const Subject& subject, StateLabel label,
                                                 Budget& budget);

}  // namespace brzo
