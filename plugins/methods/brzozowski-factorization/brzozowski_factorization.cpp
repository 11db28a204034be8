#include <brzo/plugin.hpp>
#include <brzo/weighted.hpp>

namespace {

using namespace brzo;

/// Factorization of the reverse, twice (González de Mendívil, 2018). On a strict chain no
/// deterministic automaton has fewer states. Unlike Brzozowski's, its second pass may not end.
Automaton brzozowski_factorization(const Automaton& automaton, Budget& budget) {
    budget.begin("first pass");
    const Automaton reversed = explore_factorized(automaton, Direction::backward, budget);
    budget.begin("second pass");
    try {
        return explore_factorized(reversed, Direction::backward, budget);
    } catch (const Infinite& drift) {
        // The states that it names are not the user's.
        Infinite proof(drift.scope(),
                       std::string("in the result of the first pass, ") + drift.what());
        proof.is_weighted = true;
        throw Infinite(proof);
    }
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "brzozowski-factorization",
                       .summary = "Factorization of the reverse twice; minimal on a strict chain.",
                       .weighted = true},
                      brzozowski_factorization);
}
