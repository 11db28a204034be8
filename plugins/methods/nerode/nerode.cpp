#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// The Nerode automaton: its states are the vectors σu for all words u.
/// Ends exactly when there are finitely many, as there are when the degrees generate a finite set.
Automaton nerode(const Automaton& automaton, Budget& budget) {
    return explore(automaton, Direction::forward, budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method(
        {.name = "nerode", .summary = "The fuzzy subset construction, on reachable vectors."},
        nerode);
}
