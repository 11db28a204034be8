/// \file
/// What to try after a method has given no result. Each piece of advice is tried out briefly, under
/// the same limits, so that it leads somewhere.
#pragma once

#include <brzo/host.hpp>

namespace brzo {

/// A few sentences, or none. Those that end in a method with its options come first, and then what
/// is in doubt. `proof` is null after a limit, and then it names only what has given a result.
std::string advise(const Infinite* proof, const Method& method, const Automaton& automaton,
                   Host& host, const Budget& budget);

}  // namespace brzo
