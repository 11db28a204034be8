#include "automaton/futures.hpp"

#include "automaton/storage.hpp"
#include "automaton/sweeps.hpp"
#include "core/counting_sort.hpp"
#include "core/text.hpp"

#include <brzo/weighted.hpp>

#include <fmt/core.h>

#include <queue>

namespace brzo {
namespace {

/// Dijkstra's search, backwards from the final states and one strong component at a time. Degrees
/// above one may improve a state that it has settled. That state then waits for another round, as
/// with Bellman and Ford, so the time stays polynomial (Dinitz and Itzhak).
class FutureSearch {
public:
    FutureSearch(const Automaton& automaton, CostArithmetic& arithmetic)
        : automaton_(automaton),
          arithmetic_(&arithmetic),
          budget_(&arithmetic.budget()),
          components_(strong_components(automaton, *budget_)),
          futures_(components_.size(), 0, *budget_) {}

    Buffer<Weight> run() && {
        const Buffer<std::uint8_t> reached = reachable_states(automaton_, *budget_);
        const std::size_t count = components_.size();
        // A component is numbered after all that it leads to.
        const Groups members =
            group_by(count, count, [&](std::size_t state) { return components_[state]; }, *budget_);
        for (std::size_t component = 0; component < count; ++component) {
            const std::span<const std::uint32_t> states = members[component];
            if (states.empty() || reached[states[0]] == 0) continue;
            inner_.clear();
            for (const std::uint32_t state : states) leave_component(state);
            if (!inner_.empty()) search_within(states);
        }
        return std::move(futures_);
    }

private:
    static constexpr std::uint32_t none = ~0U;

    struct Move {
        std::uint32_t source;
        std::uint32_t target;
        Weight weight;
    };

    /// A state of the component in hand, by its position there.
    struct Visit {
        std::uint32_t settled_in = none;
        /// Where its best path so far goes next, within the component.
        std::uint32_t next = none;
    };

    /// Finds the best word from `state` that leaves its component at once, and notes the moves that
    /// stay.
    void leave_component(std::uint32_t state) {
        Weight best = arithmetic_->weight(automaton_.final(State{state}));
        for (const Transition move : automaton_.transitions(State{state})) {
            const std::uint32_t target = index(move.target);
            const Weight weight = arithmetic_->weight(move.degree);
            if (components_[target] == components_[state]) {
                inner_.push_back({state, target, weight});
            } else {
                best = arithmetic_->join(best, arithmetic_->multiply(weight, futures_[target]));
            }
            budget_->tick(8);
        }
        futures_[state] = best;
    }

    void search_within(std::span<const std::uint32_t> states) {
        if (positions_.empty()) positions_ = Buffer<std::uint32_t>(futures_.size(), *budget_);
        for (std::uint32_t at = 0; at < states.size(); ++at) positions_[states[at]] = at;
        const auto target_of = [&](std::size_t at) { return positions_[inner_[at].target]; };
        const Groups arrivals = group_by(inner_.size(), states.size(), target_of, *budget_);

        using Item = std::tuple<std::uint32_t, Weight, std::uint32_t>;  // round, future, position
        const auto is_later = [&](const Item& a, const Item& b) {
            if (std::get<0>(a) != std::get<0>(b)) return std::get<0>(a) > std::get<0>(b);
            return !arithmetic_->less_or_equal(std::get<1>(b), std::get<1>(a));
        };
        std::priority_queue<Item, std::vector<Item>, decltype(is_later)> queue(is_later);
        for (std::uint32_t at = 0; at < states.size(); ++at) {
            if (futures_[states[at]] != 0) queue.emplace(0, futures_[states[at]], at);
        }
        std::vector<Visit> visits(states.size());
        for (std::size_t revisits = 0; !queue.empty();) {
            const auto [round, future, at] = queue.top();
            queue.pop();
            budget_->tick(64);
            if (future != futures_[states[at]]) continue;
            if (std::exchange(visits[at].settled_in, round) != none &&
                ++revisits % states.size() == 0) {
                refuse_cycle(states, visits);
            }
            for (const std::uint32_t arrival : arrivals[at]) {
                const Move move = inner_[arrival];
                const Weight offer = arithmetic_->multiply(move.weight, future);
                budget_->tick(16);
                if (arithmetic_->less_or_equal(offer, futures_[move.source])) continue;
                futures_[move.source] = offer;
                Visit& visit = visits[positions_[move.source]];
                visit.next = at;
                queue.emplace(round + (visit.settled_in == round ? 1 : 0), offer,
                              positions_[move.source]);
            }
        }
    }

    /// Best paths go round a cycle only if that gains.
    void refuse_cycle(std::span<const std::uint32_t> states, const std::vector<Visit>& visits) {
        std::vector<std::uint32_t> met_from(states.size(), none);
        for (std::uint32_t start = 0; start < states.size(); ++start) {
            std::uint32_t at = start;
            for (; at != none && met_from[at] == none; at = visits[at].next) met_from[at] = start;
            if (at == none || met_from[at] != start) continue;
            throw NoBestWord(fmt::format(
                "needs a best word, but a cycle through the state {} is better than {}, so each "
                "turn round it makes a word better",
                quote(automaton_.name(State{states[at]})),
                automaton_.lattice()->print(Degree::one)));
        }
        budget_->tick(8 * states.size());
    }

    Automaton automaton_;
    CostArithmetic* arithmetic_;
    Budget* budget_;
    std::vector<std::uint32_t> components_;
    Buffer<Weight> futures_;
    Buffer<Move> inner_;
    Buffer<std::uint32_t> positions_;
};

/// Nothing unless a few sweeps settle.
std::optional<Buffer<Weight>> futures_by_sweeps(const Automaton& automaton,
                                                CostArithmetic& arithmetic) {
    Budget& budget = arithmetic.budget();
    const detail::Storage& storage = *automaton.storage();
    const detail::TransitionArrays moves = storage.arrays();
    Buffer<Weight> futures(storage.finals.size(), budget);
    std::ranges::transform(storage.finals, futures.begin(),
                           [&](Degree final) { return arithmetic.weight(final); });
    const bool has_settled =
        sweep_back(automaton, budget, [&](std::uint32_t state, std::uint32_t at) {
            const Weight future = futures[moves.targets[at]];
            const Weight best = arithmetic.join(
                futures[state], arithmetic.multiply(arithmetic.weight(moves[at].degree), future));
            return std::exchange(futures[state], best) != best;
        });
    if (!has_settled) return std::nullopt;
    if (storage.breadth_first) return futures;
    const Buffer<std::uint8_t> reached = reachable_states(automaton, budget);
    for (std::size_t state = 0; state < futures.size(); ++state) futures[state] *= reached[state];
    return futures;
}

}  // namespace

Buffer<Weight> best_future_weights(const Automaton& automaton, CostArithmetic& arithmetic) {
    if (!automaton.lattice()->laws().chain) {
        throw Unsupported(fmt::format("needs a chain, which the lattice {} does not declare itself",
                                      quote(automaton.lattice()->name())));
    }
    // Other degrees would grow long on the way round a cycle that gains.
    if (automaton.lattice()->has_costs()) {
        if (auto futures = futures_by_sweeps(automaton, arithmetic)) return std::move(*futures);
    }
    return FutureSearch(automaton, arithmetic).run();
}

std::vector<Degree> best_futures(const Automaton& automaton, Budget& budget) {
    const CostScale scale(automaton.lattice(), degrees_of(automaton), budget);
    CostArithmetic arithmetic(scale, budget);
    std::vector<Degree> futures = reserved_vector<Degree>(automaton.states().size(), budget);
    for (const Weight future : best_future_weights(automaton, arithmetic)) {
        futures.push_back(arithmetic.degree(future));
    }
    return futures;
}

}  // namespace brzo
