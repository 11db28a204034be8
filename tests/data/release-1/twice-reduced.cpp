// twice-reduced.cpp
#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

using namespace brzo;

/// Nerode's automaton, with equal children merged twice.
static Automaton twice_reduced(const Automaton& automaton, Budget& budget) {
    const Automaton nerode = explore(automaton, Direction::forward, budget);
    return merge_children(merge_children(nerode, budget), budget);
}

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "twice-reduced", .summary = "Merges children twice."}, twice_reduced);
}
