/// \file
/// The construction with factorized vectors, and the searches for a witness that feed on it.
#include "engine/weighted/factorization.hpp"

#include "automaton/storage.hpp"
#include "automaton/trial.hpp"
#include "engine/explore/exploration.hpp"
#include "engine/explore/kernels/sparse.hpp"
#include "engine/explore/watch.hpp"
#include "engine/linear/endless_loops.hpp"
#include "engine/reduce/reductions.hpp"
#include "engine/weighted/drift.hpp"
#include "engine/weighted/lasso_witness.hpp"
#include "engine/weighted/output_watch.hpp"

#include <brzo/infinity.hpp>
#include <brzo/tolerance.hpp>

namespace brzo {
namespace {

class Factorization {
public:
    Factorization(const Automaton& automaton, DriftSearch::Goal goal, double tolerance,
                  unsigned threads, Budget& budget)
        : goal_(goal),
          tolerance_(tolerance),
          budget_(&budget),
          start_(factorized(automaton, budget)),
          outputs_(automaton.lattice()->outputs() != nullptr
                       ? std::make_unique<OutputWatch>(automaton, budget)
                       : nullptr),
          exploration_(
              automaton, start_.vector,
              [&](const Automaton& merged) {
                  return outputs_ ? transducing_kernel(merged, tolerance, outputs_->clash(), budget)
                                  : factorizing_kernel(merged, budget, tolerance);
              },
              threads, budget),
          can_drift_(weights_of(*automaton.lattice()).laws().strict &&
                     weights_of(*automaton.lattice()).laws().commutative) {}

    VectorSearch& search() { return exploration_.search(); }

    /// Throws `Infinite` with the most useful witness that `steps` in all are enough for.
    void try_to_prove_endless(std::uint64_t steps, Direction direction) {
        if (outputs_) outputs_->look(exploration_, steps);
        const std::optional<Witness> witness = find_drift(steps);
        if (!witness) return;
        if (outputs_) outputs_->look_again();
        throw endless_factorization(*witness, weights_alone(exploration_.automaton(), *budget_),
                                    direction);
    }

    /// Looks among the vectors so far, until that has taken `steps` in all.
    std::optional<Witness> find_drift(std::uint64_t steps) {
        const Automaton& automaton = exploration_.automaton();
        const std::uint64_t price_of_cycles =
            50 * (automaton.states().size() + automaton.transition_count());
        if (!can_drift_ || steps < price_of_cycles) return std::nullopt;
        if (!drift_) {
            weights_ = weights_alone(exploration_.classes().merged(), *budget_);
            can_drift_ = has_fuzzy_cycle(*weights_, *budget_);
            if (!can_drift_) return std::nullopt;
            drift_.emplace(*weights_, search().table(), goal_, tolerance_, *budget_);
        }
        steps -= price_of_cycles;
        std::optional<Witness> witness;
        if (automaton.states().size() > LassoSearch::few_states) {
            witness = try_lassos(steps - steps / 4);
        }
        if (!witness) {
            witness = drift_->search_until(steps - std::min(steps, lassos_ ? lassos_->work() : 0));
        }
        if (!witness) return std::nullopt;
        try_laws({automaton}, *budget_);  // The proof is no better than the declared laws.
        restore_letters(*witness);
        return witness;
    }

    Automaton finish() && { return std::move(exploration_).finish_weighted(start_.factor); }

private:
    struct Start {
        Vector vector;
        Degree factor;
    };

    static Start factorized(const Automaton& automaton, Budget& budget) {
        Arithmetic arithmetic(*automaton.lattice(), budget);
        Start start{automaton.initial(), Degree::zero};
        start.factor = factorize(start.vector, arithmetic);
        return start;
    }

    /// The vectors of a large automaton take too long to come back to the same states.
    std::optional<Witness> try_lassos(std::uint64_t steps) {
        // Few loops let paths drift apart, so it takes many.
        constexpr std::uint64_t allowances = 64;
        const Automaton& merged = weights_.value();
        if (!lassos_) lassos_.emplace(merged, allowances, *budget_);
        std::optional<Witness> witness;
        lassos_->search_until(steps, [&](const Lasso& lasso, Budget& part) {
            witness = witness_on(lasso, merged, goal_, tolerance_, part);
            return witness.has_value();
        });
        return witness;
    }

    /// The search reads one letter of each class.
    void restore_letters(Witness& witness) const {
        const auto restore = [&](Word& word) {
            for (Letter& letter : word) letter = exploration_.classes().first_of(letter);
        };
        for (Witness::Piece& piece : witness.pieces) {
            restore(piece.before);
            restore(piece.loop);
        }
        restore(witness.ending);
        restore(witness.best_ending);
    }

    DriftSearch::Goal goal_;
    double tolerance_;
    Budget* budget_;
    Start start_;
    /// Null, but for a transducer.
    std::unique_ptr<OutputWatch> outputs_;
    Exploration exploration_;
    bool can_drift_;
    /// Where drift is looked for: on one letter of each class, and without outputs.
    std::optional<Automaton> weights_;
    std::optional<DriftSearch> drift_;
    std::optional<LassoSearch> lassos_;
};

Automaton factorize_all(const Automaton& automaton, Direction direction, const Tolerance& tolerance,
                        Budget& budget) {
    require_division(*automaton.lattice());
    Automaton source = direction == Direction::forward ? automaton : reverse(automaton, budget);
    // Two outputs on the way to a dead state would prove nothing.
    if (source.lattice()->outputs() != nullptr) source = trim(source, budget);
    Factorization factorization(source, DriftSearch::Goal::factorization, tolerance.cost,
                                budget.limits().threads, budget);
    linear::EndlessLoops loops(source, linear::Aim::weighted, linear::claim_of(direction), budget);
    advance_watched(factorization.search(), [&](std::uint64_t steps) {
        if (!tolerance) loops.keep_pace(steps, factorization.search().kernel_steps());
        factorization.try_to_prove_endless(steps, direction);
    });
    return std::move(factorization).finish();
}

}  // namespace

Automaton explore_factorized(const Automaton& automaton, Direction direction, Budget& budget) {
    return factorize_all(automaton, direction, Tolerance::usual(*automaton.lattice()), budget);
}

Automaton factorize_within(const Automaton& automaton, const Tolerance& tolerance, Budget& budget) {
    return factorize_all(automaton, Direction::forward, tolerance, budget);
}

std::optional<Automaton> with_fewer_vectors(const Automaton& automaton, Budget& budget) {
    std::optional<Automaton> reduced;
    for (const Reduction& reduction : reductions) {
        if (auto next = reduction.apply(reduced.value_or(automaton), budget)) {
            reduced = std::move(next);
        }
    }
    return reduced;
}

std::optional<Witness> find_witness(const Automaton& automaton, Budget& budget) {
    // Pushing changes no cycle's degree.
    const Automaton pushed = push_or_trim(automaton, budget);
    if (!has_fuzzy_cycle(pushed, budget)) return std::nullopt;
    Factorization factorization(pushed, DriftSearch::Goal::language, 0, 1, budget);
    VectorSearch& search = factorization.search();
    // Here the vectors only suggest loops, so the search for those gets nearly all the work.
    constexpr std::uint64_t steps_for_each = 32;
    while (!search.done()) {
        search.advance();
        if (auto witness = factorization.find_drift(steps_for_each * search.work())) return witness;
    }
    return std::nullopt;
}

void prove_no_weighted(const Automaton& automaton, Budget& budget) {
    if (const std::optional<Witness> witness = find_witness(automaton, budget)) {
        throw no_weighted_result(*witness, automaton);
    }
}

}  // namespace brzo
