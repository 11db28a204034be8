#include <brzo/engine.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// Nerode's step on all vectors over the whole lattice. Where that is not finite, the degrees that
/// the automaton's own generate take its place.
Automaton belohlavek(const Automaton& automaton, Budget& budget) {
    std::vector<Degree> degrees = automaton.lattice()->elements_within(budget);
    if (degrees.empty()) degrees = generated_degrees(automaton, budget);
    return explore_all_vectors(automaton, std::move(degrees), budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "belohlavek", .summary = "All vectors over the whole lattice."},
                      belohlavek);
}
