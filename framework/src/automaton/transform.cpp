#include "automaton/transform.hpp"

#include "automaton/sink.hpp"
#include "automaton/storage.hpp"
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
    return std::move(builder).build().with_symbols(automaton.symbols());
}

Automaton replace_degrees(const Automaton& automaton, const std::function<Degree(Degree)>& change,
                          Budget& budget) {
    std::vector<Degree> changed(2, Degree::zero);
    for (const Degree degree : degrees_of(automaton)) {
        if (index(degree) >= changed.size()) changed.resize(index(degree) + 1);
        changed[index(degree)] = change(degree);
        budget.tick(128);
    }
    const detail::Storage& storage = *automaton.storage();
    const auto replaced = [&](std::span<const Degree> degrees) {
        Buffer<Degree> result(degrees.size(), budget);
        std::ranges::transform(degrees, result.begin(),
                               [&](Degree degree) { return changed[index(degree)]; });
        return result;
    };
    Labels labels{.alphabet = storage.alphabet,
                  .names = storage.names,
                  .initial = storage.initial,
                  .finals = replaced(storage.finals),
                  .letters = {storage.letters.size(), budget},
                  .degrees = storage.degrees.empty() && changed[1] != Degree::zero
                                 ? Buffer<Degree>(storage.letters.size(), changed[1], budget)
                                 : replaced(storage.degrees),
                  .sink = storage.sink,
                  .deterministic = storage.deterministic};
    std::ranges::copy(storage.letters, labels.letters.begin());
    for (Entry& entry : labels.initial) entry.degree = changed[index(entry.degree)];
    budget.reserve(storage.first.size_bytes() + storage.targets.size_bytes());
    Rows rows{{storage.first.begin(), storage.first.end()},
              {storage.targets.begin(), storage.targets.end()}};
    return assemble(automaton.lattice(), std::move(labels), std::move(rows))
        .with_symbols(automaton.symbols());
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
