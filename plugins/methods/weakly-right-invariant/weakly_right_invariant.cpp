#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>
#include <brzo/quasi_order.hpp>

namespace {

using namespace brzo;

/// Nerode's construction through φ(a, b) = ⋀ over u of τu(b) → τu(a), the greatest weakly right
/// invariant quasi-order (arXiv 1402.6510). It needs the reverse Nerode automaton to be finite.
Automaton weakly_right_invariant(const Automaton& automaton, const Options& options,
                                 Budget& budget) {
    budget.begin("computing the quasi-order");
    QuasiOrder order(automaton, budget);
    for (const Vector& future : reachable_vectors(automaton, Direction::backward, budget)) {
        order.restrict_by(future);
    }
    return order.determinize(options.flag("children"));
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "weakly-right-invariant",
                       .summary = "Nerode through the greatest weakly right invariant quasi-order.",
                       .options = {{.name = "children",
                                    .summary = "Also merge states that have the same children.",
                                    .type = OptionInfo::Type::flag}}},
                      weakly_right_invariant);
}
