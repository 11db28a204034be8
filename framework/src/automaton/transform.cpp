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

Rows rows_of(const Automaton& automaton, Budget& budget) {
    const auto copy = [&](std::span<const std::uint32_t> numbers) {
        std::vector<std::uint32_t> all = reserved_vector<std::uint32_t>(numbers.size(), budget);
        populate(all.data(), numbers.size_bytes());
        all.assign(numbers.begin(), numbers.end());
        return all;
    };
    return {copy(automaton.storage()->first), copy(automaton.storage()->targets)};
}

Automaton replace_degrees(const Automaton& automaton, const std::function<Degree(Degree)>& change,
                          Budget& budget) {
    const std::vector<Degree> own = degrees_of(automaton);
    std::vector<Degree> others = reserved_vector<Degree>(own.size(), budget);
    for (const Degree degree : own) {
        others.push_back(change(degree));
        budget.tick(128);
    }
    return replace_degrees(automaton, own, others, budget);
}

Automaton replace_degrees(const Automaton& automaton, std::span<const Degree> own,
                          std::span<const Degree> others, Budget& budget) {
    const std::size_t most = own.empty() ? 1 : index(std::ranges::max(own));
    Buffer<Degree> changed(most + 1, Degree::zero, budget);
    for (std::size_t at = 0; at < own.size(); ++at) changed[index(own[at])] = others[at];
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
                  .deterministic = storage.deterministic,
                  .breadth_first = storage.breadth_first};
    std::ranges::copy(storage.letters, labels.letters.begin());
    for (Entry& entry : labels.initial) entry.degree = changed[index(entry.degree)];
    return assemble(automaton.lattice(), std::move(labels), rows_of(automaton, budget))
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
