#include "automaton/sink.hpp"

namespace brzo {

Automaton with_sink_entered(const Automaton& automaton, Budget& budget) {
    if (!automaton.sink()) return automaton;
    Builder builder = Builder::like(automaton, budget);
    for (const auto& [state, degree] : automaton.initial()) builder.add_initial(state, degree);
    for (const State state : automaton.states()) {
        builder.add_final(state, automaton.final(state));
        for_each_transition(automaton, state, [&](Transition move) {
            builder.add_transition(state, move.letter, move.target, move.degree);
        });
    }
    return std::move(builder).build();
}

}  // namespace brzo
