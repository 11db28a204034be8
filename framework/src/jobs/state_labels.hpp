#pragma once

#include "jobs/digits.hpp"
#include "jobs/session.hpp"

#include <brzo/trace.hpp>

namespace brzo {

/// Reads `name`, `word` or `vector`.
StateLabel read_state_label(const Options& option);

/// Empty for `StateLabel::name`. Throws `InputError` where `subject` has no such labels.
std::function<std::string(State)> state_labeller(const Subject& subject, StateLabel label,
                                                 const Digits& digits, Budget& budget);

}  // namespace brzo
