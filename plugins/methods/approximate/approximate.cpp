#include <brzo/engine.hpp>
#include <brzo/infinity.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// The minimal cdfa of the language whose degrees below ε are set to zero. A path only ever loses
/// degree, so entries below ε can be dropped as they arise, and on a strict chain finitely many
/// degrees are left.
Result approximate(const Automaton& automaton, const Options& options, Budget& budget) {
    const Degree epsilon = parse_degree(*automaton.lattice(), options.at("epsilon"));
    const Automaton truncated = truncate(automaton, epsilon, budget);
    Result result = minimize(explore(truncated, Direction::forward, budget), budget);
    result.threshold = epsilon;
    return result;
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method(
        {.name = "approximate",
         .summary = "The minimal automaton once words worse than epsilon are dropped.",
         .options = {{.name = "epsilon",
                      .summary = "The worst degree that is kept.",
                      .type = OptionInfo::Type::degree,
                      .required = true}},
         .sees_only_language = true},
        approximate);
}
