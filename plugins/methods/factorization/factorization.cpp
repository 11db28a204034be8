#include <brzo/beam.hpp>
#include <brzo/plugin.hpp>
#include <brzo/tolerance.hpp>

namespace {

using namespace brzo;

/// Nerode's construction with each vector divided by its common factor, which goes on the
/// transition (Mohri; Kirsten and Mäurer). Ends where no two paths for one word drift apart for
/// ever.
Result factorization(const Automaton& automaton, const Options& options, Budget& budget) {
    const Tolerance tolerance = Tolerance::read(options, *automaton.lattice());
    const std::optional<Beam> beam = Beam::read(options, *automaton.lattice());
    Result result = beam ? factorize_in_beam(automaton, *beam, tolerance, budget)
                         : factorize_within(automaton, tolerance, budget);
    result.guarantee = beam ? beam->guarantee(tolerance) : tolerance.guarantee();
    return result;
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "factorization",
                       .summary = "Determinization with degrees on the transitions, as in OpenFst.",
                       .options = {Tolerance::option(), Beam::option()},
                       .weighted = true},
                      factorization);
}
