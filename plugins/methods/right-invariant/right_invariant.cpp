#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>
#include <brzo/quasi_order.hpp>

namespace {

using namespace brzo;

/// Nerode's construction through the greatest quasi-order with φ ∘ τ ≤ τ and φ ∘ δx ≤ δx ∘ φ
/// (arXiv 1402.6510). Over an infinite lattice the search for that may never settle.
Automaton right_invariant(const Automaton& automaton, const Options& options, Budget& budget) {
    budget.begin("computing the quasi-order");
    return QuasiOrder::greatest_right_invariant(automaton, budget)
        .determinize(options.flag("children"));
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
