#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>
#include <brzo/quasi_order.hpp>

namespace {

using namespace brzo;

/// The greatest right invariant quasi-order: φ ∘ τ ≤ τ, and φ ∘ δx ≤ δx ∘ φ for each letter.
/// Over an infinite lattice the iteration may never settle.
QuasiOrder greatest_right_invariant(const Automaton& automaton, Budget& budget) {
    QuasiOrder order(automaton, budget);
    order.restrict_by(final_vector(automaton));
    for (bool changed = true; changed;) {
        changed = false;
        for (const Letter x : automaton.letters()) {
            const std::vector<Vector> reach = order.after(x);
            for (const State b : automaton.states()) {
                for (const Transition move : automaton.transitions(b, x)) {
                    // φ(a, b) ≤ δx(b, c) → (δx ∘ φ)(a, c)
                    changed |= order.restrict(b, move.degree, reach[index(move.target)]);
                }
            }
        }
    }
    return order;
}

/// Nerode's construction through that quasi-order (arXiv 1402.6510).
Automaton right_invariant(const Automaton& automaton, const Options& options, Budget& budget) {
    budget.begin("computing the quasi-order");
    return greatest_right_invariant(automaton, budget).determinize(options.flag("children"));
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "right-invariant",
                       .summary = "Nerode through the greatest right invariant quasi-order.",
                       .options = {{.name = "children",
                                    .summary = "Also merge states that have the same children.",
                                    .type = OptionInfo::Type::flag}}},
                      right_invariant);
}
