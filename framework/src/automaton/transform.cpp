#include "automaton/transform.hpp"

#include "lattice/derived.hpp"

namespace brzo {
namespace {

/// Gives `builder` the initial and final degrees and transitions of `automaton`, changed.
template <class ChangeLetter, class ChangeDegree>
Builder copy_into(Builder builder, const Automaton& automaton, ChangeLetter change_letter,
                  const ChangeDegree& change_degree) {
    for (const auto& [state, degree] : automaton.initial()) {
        builder.add_initial(state, change_degree(degree));
    }
    for (const State state : automaton.states()) {
        builder.add_final(state, change_degree(automaton.final(state)));
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            builder.add_transition(state, change_letter(letter), target, change_degree(degree));
        }
    }
    return builder;
}

}  // namespace

Builder builder_from(const Automaton& automaton, Budget& budget) {
    return copy_into(Builder::like(automaton, budget), automaton, std::identity{}, std::identity{});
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
    return mirror(automaton, budget);
}

Automaton map_degrees(const Automaton& automaton, LatticePtr lattice,
                      const std::function<Degree(Degree)>& change, Budget& budget) {
    const Automaton model(std::move(lattice), automaton.storage());
    return copy_into(Builder::like(model, budget), automaton, std::identity{}, change).build();
}

Automaton over_alphabet(const Automaton& automaton, const Alphabet& alphabet, Budget& budget) {
    if (automaton.alphabet() == alphabet) return automaton;
    Builder builder(automaton.lattice(), alphabet, budget);
    while (builder.state_count() < automaton.states().size()) builder.add_state();
    std::vector<Letter> renamed;
    for (const std::string& name : automaton.alphabet()) renamed.push_back(builder.letter(name));
    const auto rename = [&](Letter letter) { return renamed[index(letter)]; };
    return copy_into(std::move(builder), automaton, rename, std::identity{}).build();
}

std::size_t shown_transition_count(const Automaton& automaton) {
    return automaton.sink() ? automaton.states().size() * automaton.letters().size()
                            : automaton.transition_count();
}

}  // namespace brzo
