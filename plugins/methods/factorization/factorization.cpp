#include <brzo/plugin.hpp>
#include <brzo/weighted.hpp>

namespace {

using namespace brzo;

/// Nerode's construction with each vector divided by its join, which goes on the transition (Mohri;
/// Kirsten and Mäurer). Ends where no two paths for one word drift apart for ever.
Automaton factorization(const Automaton& automaton, Budget& budget) {
    return explore_factorized(automaton, Direction::forward, budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "factorization",
                       .summary = "Determinization with degrees on the transitions, as in OpenFst.",
                       .weighted = true},
                      factorization);
}
