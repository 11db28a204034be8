#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

namespace {

/// Nerode's construction, then minimization. <brzo/engine.hpp> has the other building blocks, and
/// brzo::Builder makes any automaton. In loops of your own, call budget.tick().
brzo::Automaton determinize(const brzo::Automaton& automaton, brzo::Budget& budget) {
    return brzo::minimize(brzo::explore(automaton, brzo::Direction::forward, budget), budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "NAME_OF_PLUGIN", .summary = "Nerode, then minimization."},
                      determinize);
}
