#include "jobs/advice.hpp"

#include "formats/escape.hpp"

#include <brzo/infinity.hpp>
#include <brzo/weighted.hpp>

namespace brzo {
namespace {

Degree best_degree(const Automaton& automaton, Arithmetic& arithmetic) {
    const std::vector<Degree> futures = best_futures(automaton, arithmetic.budget());
    Degree best = Degree::zero;
    for (const auto& [state, degree] : automaton.initial()) {
        best = arithmetic.join(best, arithmetic.multiply(degree, futures[index(state)]));
    }
    return best;
}

/// Two small steps below the best word. That keeps some words, and needs few states.
Degree fitting_threshold(const Automaton& automaton, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Degree step = Degree::zero;
    for (const Degree degree : degrees_of(automaton)) {
        if (degree != Degree::one) step = arithmetic.join(step, degree);
    }
    return arithmetic.multiply(best_degree(automaton, arithmetic), arithmetic.multiply(step, step));
}

/// As the user would type it.
std::string approximate_method(const Automaton& automaton, Budget& budget) {
    try {
        constexpr std::size_t longest_to_type = 200;
        const std::string text = automaton.lattice()->print(fitting_threshold(automaton, budget));
        if (text.size() <= longest_to_type) return shell_word("approximate:epsilon=" + text);
    } catch (const LimitReached&) {  // NOLINT(bugprone-empty-catch): the proof stands all the same
    }
    return "approximate";
}

bool suits_minimal_weighted(const Automaton& automaton, Budget& budget) {
    if (automaton.lattice()->laws().field) return true;
    if (!can_push(*automaton.lattice())) return false;
    try {
        if (!only_descends(automaton)) best_futures(automaton, budget);
        return true;
    } catch (const Unsupported&) {
        return false;
    } catch (const LimitReached&) {
        return true;
    }
}

std::string advise_on_outputs(const Infinite& proof, const Lattice& weights) {
    if (!can_push(weights)) return "";
    if (proof.scope() == Infinite::Scope::this_method) {
        return "The method minimal-weighted can get past weights that drift apart";
    }
    if (proof.outputs.empty()) return "";
    return "To keep only each input's best output, read it over the lattice " +
           shell_word("transducer:over=" + weights.name() + ":ambiguous=best");
}

}  // namespace

std::string advise(const Infinite& proof, const Automaton& automaton, Budget& budget) {
    if (automaton.lattice()->outputs() != nullptr) {
        return advise_on_outputs(proof, weights_of(*automaton.lattice()));
    }
    if (proof.scope() == Infinite::Scope::this_method) {
        return proof.is_weighted && suits_minimal_weighted(automaton, budget)
                   ? "The method minimal-weighted finds a result whenever there is one"
                   : "";
    }
    std::string advice;
    if (!proof.is_weighted && suits_minimal_weighted(automaton, budget)) {
        advice =
            "For an exact one with degrees on its transitions, try the method minimal-weighted";
    }
    if (!only_descends(automaton)) return advice;
    return (advice.empty() ? "" : advice + ". ") +
           "For a crisp one that keeps only the best words, try the method " +
           approximate_method(automaton, budget);
}

}  // namespace brzo
