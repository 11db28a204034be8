// scaled.cpp
#include <brzo/plugin.hpp>

using namespace brzo;

static Automaton scaled(const Automaton& automaton, const Options& options, Budget& budget) {
    const Degree factor = parse_degree(*automaton.lattice(), options.at("by"));
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Builder builder = Builder::like(automaton, budget);
    for (const auto& [state, degree] : automaton.initial()) builder.add_initial(state, degree);
    for (const State state : automaton.states()) {
        builder.add_final(state, arithmetic.multiply(automaton.final(state), factor));
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            builder.add_transition(state, letter, target, degree);
        }
        budget.tick();
    }
    return std::move(builder).build();
}

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "scaled", .options = {{.name = "by", .required = true}}}, scaled);
}
