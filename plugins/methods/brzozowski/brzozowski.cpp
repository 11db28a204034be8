#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// The reverse Nerode automaton of the reverse Nerode automaton. It is the minimal cdfa equivalent
/// to `automaton` (Jančić and Ćirić, Theorem 3.6). Ends exactly when the first pass does.
Automaton brzozowski(const Automaton& automaton, Budget& budget) {
    budget.begin("first pass");
    // The second pass has an entry for each state of the first. Its result depends only on the
    // language, so minimizing in between changes nothing but the length of those vectors.
    const Automaton reversed = minimize(explore(automaton, Direction::backward, budget), budget);
    budget.begin("second pass");
    return explore(reversed, Direction::backward, budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "brzozowski",
                       .summary = "The reverse Nerode construction twice; minimal.",
                       .sees_only_language = true},
                      brzozowski);
}
