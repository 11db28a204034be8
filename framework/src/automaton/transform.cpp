#include "automaton/transform.hpp"

#include "automaton/sink.hpp"
#include "lattice/derived.hpp"

namespace brzo {

Builder builder_from(const Automaton& automaton, Budget& budget) {
    Builder builder = Builder::like(automaton, budget);
    copy_into(builder, automaton, std::identity{});
    return builder;
}

Automaton mirror(const Automaton& automaton, Budget& budget) {
    Builder builder = Builder::like(automaton, budget);
    for (const auto& [state, degree] : automaton.initial()) builder.add_final(state, degree);
    for (const State state : automaton.states()) {
        builder.add_initial(state, automaton.final(state));
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            builder.add_transition(target, letter, state, degree);
        }
    }
    return {opposite(automaton.lattice()), std::move(builder).build().storage()};
}

Automaton reverse(const Automaton& automaton, Budget& budget) {
    require_commutative(*automaton.lattice());
    return mirror(with_sink_entered(automaton, budget), budget);
}

Automaton map_degrees(const Automaton& automaton, LatticePtr lattice,
                      const std::function<Degree(Degree)>& change, Budget& budget) {
    Builder builder = Builder::like({std::move(lattice), automaton.storage()}, budget);
    copy_into(builder, automaton, std::identity{}, std::identity{}, change);
    return std::move(builder).build();
}

Automaton support(const Automaton& automaton, Budget& budget) {
    const auto crisp = [](Degree x) { return x == Degree::zero ? x : Degree::one; };
    return map_degrees(automaton, automaton.lattice(), crisp, budget);
}

Automaton side_by_side(const Automaton& left, const Automaton& right, Budget& budget) {
    Builder builder(left.lattice(), left.alphabet(), budget);
    for (const Automaton* side : {&left, &right}) {
        const auto first = static_cast<std::uint32_t>(builder.state_count());
        while (builder.state_count() < first + side->states().size()) builder.add_state();
        copy_into(builder, *side, [first](State state) { return State{first + index(state)}; });
    }
    return std::move(builder).build();
}

std::vector<State> initial_states(const Automaton& automaton) {
    std::vector<State> states;
    for (const Entry& entry : automaton.initial()) states.push_back(entry.state);
    return states;
}

std::size_t shown_transition_count(const Automaton& automaton) {
    return automaton.sink() ? automaton.states().size() * automaton.letters().size()
                            : automaton.transition_count();
}

}  // namespace brzo
