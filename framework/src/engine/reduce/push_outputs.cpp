/// \file
/// Pushing a transducer: its weights as in any automaton, and its outputs by their common prefix.
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/team.hpp"
#include "engine/outputs/prefixes.hpp"
#include "engine/reduce/push.hpp"

#include <brzo/weighted.hpp>

namespace brzo {
namespace {

/// Gives each string of `transducer` its new place, and the weight that `weights` has there.
class Recombination {
public:
    Recombination(const Automaton& transducer, Automaton weights, const Prefixes& prefixes)
        : transducer_(transducer),
          weights_(std::move(weights)),
          outputs_(transducer.lattice()->outputs()),
          prefixes_(&prefixes) {}

    Automaton run(Budget& budget) && {
        const detail::Storage& storage = *transducer_.storage();
        Labels labels;
        labels.alphabet = storage.alphabet;
        labels.deterministic = true;
        labels.breadth_first = storage.breadth_first;
        for (const auto [state, degree] : transducer_.initial()) {
            const auto term = moved({}, degree, state, weights_.initial()[0].degree, budget);
            labels.initial.push_back({state, outputs_->degree(term)});
        }
        for (const State state : transducer_.states()) {
            for (std::uint32_t at = storage.first[index(state)];
                 at < storage.first[index(state) + 1]; ++at) {
                const Transition move = storage.arrays()[at];
                const Degree weight = weights_.storage()->arrays()[at].degree;
                add(moved(state, move.degree, move.target, weight, budget), labels.degrees);
            }
            budget.tick(16 + 32 * storage.targets_of(index(state)).size());
        }
        flush(labels.degrees);
        for (const State state : transducer_.states()) {
            add(moved(state, storage.finals[index(state)], {},
                      weights_.storage()->finals[index(state)], budget),
                labels.finals);
        }
        flush(labels.finals);
        labels.letters = Buffer<Letter>(storage.letters.size(), budget);
        std::ranges::copy(storage.letters, labels.letters.begin());
        return assemble(transducer_.lattice(), std::move(labels), rows_of(transducer_, budget));
    }

private:
    Outputs::Term moved(std::optional<State> source, Degree degree, std::optional<State> target,
                        Degree weight, Budget& budget) const {
        if (degree == Degree::zero) return {};
        const std::span terms = outputs_->terms(degree);
        if (terms.size() > 1) {
            throw InputError(
                "the transducer has two outputs for some input, so it is not "
                "deterministic; determinize it to see which");
        }
        return {prefixes_->moved(source, terms[0].string, target, budget), weight};
    }

    void add(Outputs::Term term, Buffer<Degree>& degrees) {
        constexpr std::size_t batch = 4096;
        terms_.push_back(term);
        if (terms_.size() == batch) flush(degrees);
    }

    void flush(Buffer<Degree>& degrees) {
        outputs_->degrees(terms_, {degrees.extend(terms_.size()), terms_.size()});
        terms_.clear();
    }

    Automaton transducer_;
    Automaton weights_;
    const Outputs* outputs_;
    const Prefixes* prefixes_;
    Buffer<Outputs::Term> terms_;
};

}  // namespace

Automaton push_transducer(const Automaton& transducer, Budget& budget) {
    // The two halves have nothing in common, so a large transducer gets a thread for each.
    constexpr std::size_t worth_a_thread = 1 << 14;
    std::optional<Automaton> weights;
    std::optional<Prefixes> prefixes;
    std::array budgets{budget, budget};
    Team(transducer.transition_count() < worth_a_thread ? 1 : budget.limits().threads)
        .run(2, [&](unsigned half) {
            if (half == 0) {
                weights = push_deterministic(weights_alone(transducer, budgets[0]), budgets[0]);
            } else {
                prefixes.emplace(transducer, budgets[1]);
            }
        });
    // Pushing has left out the useless states.
    if (weights->states().size() != transducer.states().size()) {
        return push_transducer(trim(transducer, budget), budget);
    }
    return Recombination(transducer, *weights, *prefixes).run(budget);
}

}  // namespace brzo
