#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// Nerode's step on all vectors over S, the degrees that the automaton's own generate. It has |S|ⁿ
/// states, and ends exactly when S is finite.
Automaton li_pedrycz(const Automaton& automaton, Budget& budget) {
    return explore_all_vectors(automaton, generated_degrees(automaton, budget), budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "li-pedrycz",
                       .summary = "All vectors over the degrees that the automaton generates."},
                      li_pedrycz);
}
