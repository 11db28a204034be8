/// \file
/// Union, concatenation, star and scaling. Each takes time in proportion to its operands.
#include <brzo/operations.hpp>

#include "automaton/sink.hpp"
#include "automaton/transform.hpp"
#include "operations/operands.hpp"

namespace brzo {
namespace {

/// A copy of an automaton's states and transitions in a builder.
///
/// Where one word ends and the next begins, linking each final state to each initial one would take
/// the product of their numbers. So the paths go through one new state, a *junction*.
class Copy {
public:
    Copy(const Automaton& original, Builder& builder, Arithmetic& arithmetic)
        : original_(&original),
          builder_(&builder),
          arithmetic_(&arithmetic),
          first_(static_cast<std::uint32_t>(builder.state_count())) {
        while (builder.state_count() < first_ + original.states().size()) {
            arithmetic.budget().count_states(builder.state_count() + 1);
            builder.add_state();
        }
        for (const State state : original.states()) {
            for (const auto [letter, target, degree] : original.transitions(state)) {
                builder.add_transition(of(state), letter, of(target), degree);
            }
        }
    }

    void keep_initial() const {
        for (const auto& [state, degree] : original_->initial()) {
            builder_->add_initial(of(state), degree);
        }
    }

    void keep_final() const {
        for (const State state : original_->states()) {
            builder_->add_final(of(state), original_->final(state));
        }
    }

    /// Lets `junction` read the first letter of any word.
    void start_at(State junction) const {
        for_first_transitions([&](Transition move) {
            builder_->add_transition(junction, move.letter, of(move.target), move.degree);
        });
    }

    /// Lets the last letter of any word lead to `junction`.
    void end_at(State junction, Degree then = Degree::one) const {
        for (const State state : original_->states()) {
            for (const Transition move : original_->transitions(state)) {
                add_last(of(state), move, junction, then);
            }
        }
    }

    /// Lets any word lead from `junction` back to it.
    void loop_at(State junction, Degree then) const {
        start_at(junction);
        end_at(junction, then);
        for_first_transitions([&](Transition move) { add_last(junction, move, junction, then); });
    }

private:
    [[nodiscard]] State of(State state) const { return State{first_ + index(state)}; }

    template <class Visit>
    void for_first_transitions(Visit visit) const {
        for (const auto& [state, initial] : original_->initial()) {
            for (const auto [letter, target, degree] : original_->transitions(state)) {
                visit(Transition{letter, target, arithmetic_->multiply(initial, degree)});
            }
        }
    }

    void add_last(State source, Transition move, State junction, Degree then) const {
        const Degree ending = arithmetic_->multiply(move.degree, original_->final(move.target));
        builder_->add_transition(source, move.letter, junction,
                                 arithmetic_->multiply(ending, then));
    }

    const Automaton* original_;
    Builder* builder_;
    Arithmetic* arithmetic_;
    std::uint32_t first_;
};

Degree at_empty_word(const Automaton& automaton, Arithmetic& arithmetic) {
    return final_degree(automaton, automaton.initial(), arithmetic);
}

}  // namespace

Automaton unite(const Automaton& first, const Automaton& second, Budget& budget) {
    const auto [left, right] = over_one_alphabet(with_sink_entered(first, budget),
                                                 with_sink_entered(second, budget), budget);
    budget.count_states(left.states().size() + right.states().size());
    return side_by_side(left, right, budget);
}

Automaton concatenate(const Automaton& first, const Automaton& second, Budget& budget) {
    const auto [left, right] = over_one_alphabet(first, second, budget);
    Arithmetic arithmetic(*left.lattice(), budget);
    Builder builder(left.lattice(), left.alphabet(), budget);
    const Copy before(left, builder, arithmetic);
    const State junction = builder.add_state();
    const Copy after(right, builder, arithmetic);
    before.keep_initial();
    before.end_at(junction);
    builder.add_initial(junction, at_empty_word(left, arithmetic));
    builder.add_final(junction, at_empty_word(right, arithmetic));
    after.start_at(junction);
    after.keep_final();
    return trim(std::move(builder).build(), budget);
}

Automaton star(const Automaton& automaton, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    // Any number of empty words may come first, and after each of the others.
    const Degree empty_words =
        star_of_degree(*automaton.lattice(), at_empty_word(automaton, arithmetic), budget);
    Builder builder(automaton.lattice(), automaton.alphabet(), budget);
    const State junction = builder.add_state();
    builder.add_initial(junction, empty_words);
    builder.add_final(junction);
    Copy(automaton, builder, arithmetic).loop_at(junction, empty_words);
    return trim(std::move(builder).build(), budget);
}

Automaton scale(const Automaton& automaton, Degree degree, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Builder builder = Builder::like(automaton, budget);
    for (const auto& [state, initial] : automaton.initial()) {
        builder.add_initial(state, arithmetic.multiply(degree, initial));
    }
    for (const State state : automaton.states()) {
        builder.add_final(state, automaton.final(state));
        for_each_transition(automaton, state, [&](Transition move) {
            builder.add_transition(state, move.letter, move.target, move.degree);
        });
    }
    return std::move(builder).build();
}

}  // namespace brzo
