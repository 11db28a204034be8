/// \file
/// An expression's automaton before its transitions are multiplied out.
#pragma once

#include "core/hash.hpp"
#include "operations/syntax.hpp"

namespace brzo {

/// Each node stands for a fuzzy language: that of the words which lead to it. A *position* is
/// entered by letters, and becomes a state. A *sum* is the join of other nodes, each times a
/// degree. So the graph grows only as the expression does.
///
/// A position that is asked for twice is made once. So the words of a long list share their
/// beginnings, without which each step of a determinization would have to follow them all.
class PositionGraph {
public:
    /// A node, times a degree on the right.
    using Term = Entry;

    static constexpr Term start{State{0}, Degree::one};
    static constexpr Term nothing{State{0}, Degree::zero};

    /// Both must outlive it.
    PositionGraph(const Expression& expression, Arithmetic& arithmetic);

    /// `from`, followed by a letter of one of the expression's classes.
    Term then_letter(Term from, std::uint32_t letters);
    /// `from`, followed by a word of `automaton` other than the empty one.
    Term then_words(Term from, const Automaton& automaton);
    Term times(Term term, Degree degree);
    Term sum(std::span<const Term> terms);
    Term sum(Term one, Term other) { return sum(std::array{one, other}); }

    /// The sum of `first` and of `again`, which may follow the loop itself, but holds none.
    Term open_loop(Term first);
    void close_loop(Term loop, Term again);

    /// The automaton of `words`. It has a state for the start and at most one for each time that a
    /// position was asked for, unless that takes very many transitions.
    [[nodiscard]] Automaton automaton_of(Term words) const;

private:
    class Multiplying;

    static constexpr std::uint32_t no_step = ~0U;

    enum class Kind : std::uint8_t {
        position,
        sum,
        late_sum,  ///< It is a loop or holds one, so it may depend on nodes that were made later.
    };

    struct Node {
        Kind kind;
        /// Of a sum, which of the `lists_`.
        std::uint32_t members = 0;
        std::uint32_t first_step = no_step;
    };

    /// Transitions from a node into a position, on each letter of a class.
    struct Step {
        State source;
        std::uint32_t letters;
        State target;
    };

    /// One transition from a node into a position.
    struct Move {
        State source;
        Transition transition;
    };

    State add_node(Node node);
    /// The position that those letters lead to, which is added if it is new.
    State position_after(State source, std::uint32_t letters);
    std::uint32_t list_of(std::span<const Term> terms);
    State sum_node(std::span<const Term> terms);

    const Expression* expression_;
    Arithmetic* arithmetic_;
    Buffer<Node> nodes_;
    Buffer<Step> steps_;
    /// The steps that are not the first of their source, again.
    PairTable<Step, &Step::source, &Step::letters> later_steps_;
    Buffer<Move> moves_;
    ArraySet<Term> lists_;
    /// For each of the `lists_`, its sum, or the start while it has none.
    Buffer<State> sums_;
    std::vector<Term> scratch_;
    /// How often a position was asked for, and the start.
    std::size_t most_states_ = 1;
    /// Of all the steps. Each takes a transition at least.
    std::uint64_t letter_count_ = 0;
};

}  // namespace brzo
