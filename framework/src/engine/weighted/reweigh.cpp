/// \file
/// Giving a transducer the weights of a deterministic automaton. docs/transducers.md has its use.
#include <brzo/weighted.hpp>

#include "core/hash.hpp"
#include "engine/reduce/push.hpp"

#include <brzo/outputs.hpp>

#include <deque>

namespace brzo {
namespace {

/// The product of a transducer and an automaton that is deterministic and has its weights.
///
/// A path has the best weight for its input exactly if it has, at each pair of states, the best
/// *ratio* that any has there to the one path of the automaton. So where only the best output is
/// kept, the others can be left out; and then no two paths for one input differ in weight.
class Reweighing {
public:
    Reweighing(const Automaton& transducer, const Automaton& weights, Budget& budget)
        : transducer_(trim(transducer, budget)),
          outputs_(transducer.lattice()->outputs()),
          own_(push_or_trim(weights_alone(transducer_, budget), budget)),
          wanted_(minimize_weighted(weights, budget)),
          arithmetic_(*weights.lattice(), budget),
          pairs_(budget) {}

    Automaton run() && {
        Builder builder(transducer_.lattice(), transducer_.alphabet(), arithmetic_.budget());
        find_best_ratios();
        while (builder.state_count() < pairs_.size()) builder.add_state();
        const auto best_state = [&](const Pair& pair) {
            const std::uint32_t id = pairs_.find(pair).value();
            return pair.ratio == pairs_[id].ratio ? std::optional(State{id}) : std::nullopt;
        };
        for_each_start([&](const Pair& start, Degree degree, Degree weight) {
            if (const auto state = best_state(start)) {
                builder.add_initial(*state, with_weight(degree, weight));
            }
        });
        for (std::uint32_t id = 0; id < pairs_.size(); ++id) {
            const Pair pair = pairs_[id];
            for_each_step(pair, [&](const Pair& next, Transition move, Degree weight) {
                if (const auto target = best_state(next)) {
                    builder.add_transition(State{id}, move.letter, *target,
                                           with_weight(move.degree, weight));
                }
            });
            const Degree final = own_.final(pair.first);
            const Degree wanted = wanted_.final(pair.second);
            if (final != Degree::zero && after(pair.ratio, final, wanted) == Degree::one) {
                builder.add_final(State{id}, with_weight(transducer_.final(pair.first), wanted));
            }
        }
        return std::move(builder).build();
    }

private:
    struct Pair {
        State first;
        State second;
        Degree ratio;
        bool is_waiting = false;
    };

    /// No ratio exceeds one, so this settles.
    void find_best_ratios() {
        std::deque<std::uint32_t> queue;
        const auto offer = [&](const Pair& pair, auto... /*degrees*/) {
            const auto [id, is_new] = pairs_.insert(pair);
            if (!is_new && arithmetic_.less_or_equal(pair.ratio, pairs_[id].ratio)) return;
            arithmetic_.budget().count_states(pairs_.size());
            pairs_[id].ratio = pair.ratio;
            if (!std::exchange(pairs_[id].is_waiting, true)) queue.push_back(id);
        };
        for (for_each_start(offer); !queue.empty(); queue.pop_front()) {
            pairs_[queue.front()].is_waiting = false;
            for_each_step(pairs_[queue.front()], offer);
        }
    }

    void for_each_start(auto visit) {
        for (std::size_t at = 0; at < own_.initial().size(); ++at) {
            const Entry own = own_.initial()[at];
            const Entry wanted = wanted_.initial().at(0);
            visit(Pair{own.state, wanted.state, after(Degree::one, own.degree, wanted.degree)},
                  transducer_.initial()[at].degree, wanted.degree);
        }
    }

    void for_each_step(Pair pair, auto visit) {
        const Transitions moves = transducer_.transitions(pair.first);
        const Transitions own = own_.transitions(pair.first);
        for (std::uint32_t at = 0; at < moves.size(); ++at) {
            for (const Transition wanted : wanted_.transitions(pair.second, moves[at].letter)) {
                const Degree ratio = after(pair.ratio, own[at].degree, wanted.degree);
                visit(Pair{moves[at].target, wanted.target, ratio}, moves[at], wanted.degree);
            }
            arithmetic_.budget().tick(128);
        }
    }

    /// Where all outputs count, so do all paths.
    Degree after(Degree ratio, Degree own, Degree wanted) {
        if (!outputs_->keeps_best()) return Degree::one;
        const Degree product = arithmetic_.multiply(ratio, own);
        if (const auto quotient = arithmetic_.divide(product, wanted)) return *quotient;
        throw indivisible(product, wanted, arithmetic_.lattice());
    }

    [[nodiscard]] Degree with_weight(Degree degree, Degree weight) const {
        Degree sum = Degree::zero;
        for (const Outputs::Term term : outputs_->terms(degree)) {
            sum = transducer_.lattice()->join(sum, outputs_->degree({term.string, weight}));
        }
        return sum;
    }

    Automaton transducer_;
    const Outputs* outputs_;
    /// Both are pushed, so that a ratio can always be divided. The first keeps the transducer's
    /// order.
    Automaton own_;
    Automaton wanted_;
    Arithmetic arithmetic_;
    PairTable<Pair> pairs_;
};

}  // namespace

Automaton reweigh(const Automaton& transducer, const Automaton& weights, Budget& budget) {
    require_one_lattice(weights_of(*transducer.lattice()), *weights.lattice());
    require_pushing(*weights.lattice());
    if (transducer.lattice()->outputs() == nullptr) return weights;
    return Reweighing(transducer, weights, budget).run();
}

}  // namespace brzo
