#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// The reverse Nerode automaton: its states are the vectors τu for all words u, and it recognizes
/// the reversed language. Ends exactly when there are finitely many.
Automaton reverse_nerode(const Automaton& automaton, Budget& budget) {
    return explore(automaton, Direction::backward, budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method(
        {.name = "reverse-nerode",
         .summary =
             "Nerode's construction from the final vector; recognizes the reversed language.",
         .reverses = true},
        reverse_nerode);
}
