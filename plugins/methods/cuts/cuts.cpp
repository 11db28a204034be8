#include "common/routes/cuts.hpp"

#include <brzo/cuts.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// The minimal cdfa as the product of the minimal DFAs of its cuts, one for each degree.
Automaton through_cuts(const Automaton& input, Budget& budget) {
    const Automaton automaton = trim(input, budget);
    const std::optional<std::vector<Degree>> levels = cut_levels(automaton, budget);
    if (!levels) {
        throw Unsupported(
            "needs a chain on which the product of the automaton's degrees is their minimum, as "
            "over 'godel'; the method minimal has no such need");
    }
    routes::Cuts cuts(automaton, *levels, 1);
    return race(cuts.routes({Direction::forward, Direction::backward}), budget).automaton;
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "cuts",
                       .summary = "The minimal automaton from a classical one for each degree.",
                       .sees_only_language = true},
                      through_cuts);
}
