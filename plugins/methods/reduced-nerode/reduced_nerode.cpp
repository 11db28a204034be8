#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// The state of a word u is (σux₁, …, σuxₘ, σu ∘ τ), so Nerode states with the same successors and
/// final degree merge (Jančić, Ignjatović and Ćirić, 2011). Ends exactly when `nerode` does.
Automaton reduced_nerode(const Automaton& automaton, Budget& budget) {
    return merge_children(explore(automaton, Direction::forward, budget), budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "reduced-nerode",
                       .summary = "Nerode, with states that have the same children merged."},
                      reduced_nerode);
}
