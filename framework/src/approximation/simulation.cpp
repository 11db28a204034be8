/// \file
/// A simulation from A to B is a block of the right invariant order of the two side by side, so
/// each round narrows the rows of that.
#include <brzo/simulation.hpp>

#include "approximation/degree_pairs.hpp"
#include "automaton/sink.hpp"
#include "automaton/transform.hpp"
#include "engine/reduce/narrowing.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// The states of B have a row of those of A. In a bisimulation, those of A have one too.
class Rounds {
public:
    Rounds(const Compared& sides, bool is_bisimulation, Budget& budget)
        : both_(side_by_side(sides.left, sides.right, budget)),
          incoming_(mirror(both_, budget)),
          first_of_b_(static_cast<std::uint32_t>(sides.left.states().size())),
          with_rows_{{}, is_bisimulation ? 0 : first_of_b_, both_.states().last},
          is_bisimulation_(is_bisimulation),
          arithmetic_(sides.lattice(), budget),
          narrowing_(both_, InvariantOrder(both_.states().size()), budget),
          is_listed_(both_.states().size(), false, budget) {
        result_.columns = sides.right.states().size();
        const std::size_t pairs = first_of_b_ * result_.columns;
        budget.reserve(pairs * (sizeof(Degree) + sizeof(Entry) * (is_bisimulation ? 2 : 1)));
        result_.degrees = reserved_vector<Degree>(pairs, budget);
        for (std::uint32_t a = 0; a < first_of_b_; ++a) {
            result_.degrees.insert(result_.degrees.end(), result_.columns, top());
            budget.tick(result_.columns);
        }
        for (const State state : with_rows_) {
            Vector row = row_of(state);
            narrowing_.begin_row(state, row);
            lower_to(state, row);
        }
        for (const State state : std::exchange(lowered_, {})) is_listed_[index(state)] = false;
        for (const State state : with_rows_) {
            narrowing_.rows[index(state)] = row_of(state);
            due_.push_back(state);
        }
    }

    FuzzySimulation run(std::optional<std::uint64_t> most_rounds) && {
        try {
            while (result_.rounds != most_rounds && lower_all()) {
                begin_next_round();
                arithmetic_.budget().begin(fmt::format("round {}", ++result_.rounds + 1));
            }
            result_.is_stable = result_.rounds != most_rounds || !can_lower();
        } catch (const LimitReached& reached) {
            throw Unsettled{reached, result_.rounds};
        }
        result_.norm = norm();
        return std::move(result_);
    }

private:
    Degree top() { return arithmetic_.residuum(Degree::zero, Degree::zero); }

    [[nodiscard]] States other_side(State state) const {
        return index(state) < first_of_b_ ? States{{}, first_of_b_, both_.states().last}
                                          : States{{}, 0, first_of_b_};
    }

    /// φ for two states of different sides, in any order.
    Degree& at(State one, State other) {
        const auto [a, b] = std::minmax(one, other);
        return result_.degrees[index(a) * result_.columns + index(b) - first_of_b_];
    }

    Vector row_of(State state) {
        Vector row;
        for (const State other : other_side(state)) {
            if (at(state, other) != Degree::zero) row.push_back({other, at(state, other)});
        }
        row.shrink_to_fit();
        arithmetic_.budget().tick(32 + 8 * other_side(state).size());
        return row;
    }

    void list(State state, std::vector<State>& states) {
        if (index(state) < with_rows_.first) return;
        if (!std::exchange(is_listed_[index(state)], true)) states.push_back(state);
    }

    /// Lowers φ, but not yet the rows that this round reads.
    void lower_to(State state, const Vector& row) {
        auto next = row.begin();
        for (const State other : other_side(state)) {
            const bool is_in_row = next != row.end() && next->state == other;
            const Degree bound = is_in_row ? (next++)->degree : Degree::zero;
            Degree& degree = at(state, other);
            if (arithmetic_.less_or_equal(degree, bound)) continue;
            degree = arithmetic_.meet(degree, bound);
            list(state, lowered_);
            list(other, lowered_);
        }
        arithmetic_.budget().tick(8 * other_side(state).size());
    }

    /// Tells whether that changed anything.
    bool lower_all() {
        for (const State state : due_) {
            Vector row = narrowing_.rows[index(state)];
            if (narrowing_.narrow_row(state, row)) lower_to(state, row);
        }
        return !lowered_.empty();
    }

    bool can_lower() {
        return std::ranges::any_of(due_, [&](State state) {
            Vector row = narrowing_.rows[index(state)];
            return narrowing_.narrow_row(state, row);
        });
    }

    /// A row can fall further only where that of one of its targets has.
    void begin_next_round() {
        for (const State state : lowered_) {
            narrowing_.rows[index(state)] = row_of(state);
            is_listed_[index(state)] = false;
        }
        due_.clear();
        for (const State state : std::exchange(lowered_, {})) {
            for (const Transition move : incoming_.transitions(state)) list(move.target, due_);
            arithmetic_.budget().tick(8 * incoming_.transitions(state).size());
        }
        for (const State state : due_) is_listed_[index(state)] = false;
    }

    Degree norm() {
        Degree norm = top();
        for (const auto& [state, degree] : both_.initial()) {
            const States others = other_side(state);
            if (index(state) >= first_of_b_ && !is_bisimulation_) continue;
            Degree answer = Degree::zero;
            for (const auto& [other, start] : both_.initial()) {
                if (index(other) < others.first || index(other) >= others.last) continue;
                answer = arithmetic_.join(answer, arithmetic_.multiply(start, at(state, other)));
            }
            norm = arithmetic_.meet(norm, arithmetic_.residuum(degree, answer));
            arithmetic_.budget().tick(8 * both_.initial().size());
        }
        return norm;
    }

    Automaton both_;
    Automaton incoming_;
    std::uint32_t first_of_b_;
    States with_rows_;
    bool is_bisimulation_;
    Arithmetic arithmetic_;
    Narrowing narrowing_;
    FuzzySimulation result_;
    /// The states whose rows this round must look at, and those whose rows it has lowered.
    std::vector<State> due_;
    std::vector<State> lowered_;
    Buffer<bool> is_listed_;
};

}  // namespace

FuzzySimulation greatest_simulation(const Automaton& from, const Automaton& to,
                                    const SimulationOptions& options, Budget& budget) {
    require_residuum(*from.lattice());
    const auto facing = [&](const Automaton& automaton) {
        return options.direction == Direction::forward ? with_sink_entered(automaton, budget)
                                                       : reverse(automaton, budget);
    };
    const Compared sides(facing(from), facing(to), budget);
    return Rounds(sides, options.is_bisimulation, budget).run(options.most_rounds);
}

}  // namespace brzo
