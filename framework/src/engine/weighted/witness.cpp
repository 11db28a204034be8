#include "engine/weighted/witness.hpp"

#include "core/quantity.hpp"
#include "core/text.hpp"
#include "engine/infinity/spell.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

std::string count_of_loop(std::size_t at, std::size_t loops) {
    if (loops > 2) return fmt::format("n{}", at + 1);
    return at == 0 ? "n" : "m";
}

std::string describe(Rate rate, const Automaton& automaton) {
    const std::string degree = automaton.lattice()->print(rate.degree);
    return rate.turns == 1 ? degree + " a turn" : fmt::format("{} in {} turns", degree, rate.turns);
}

/// What ⊗ does to a degree.
const char* verb_for(const Automaton& automaton) {
    return automaton.lattice()->has_costs() ? "grows" : "is multiplied";
}

Infinite weighted_proof(Infinite::Scope scope, const Witness& witness, const Automaton& automaton,
                        const std::string& text) {
    Infinite proof(scope, text);
    proof.is_weighted = true;
    if (automaton.lattice()->has_real_costs()) {
        // The search has compared these very powers.
        Budget budget = unlimited_budget();
        Arithmetic arithmetic(*automaton.lattice(), budget);
        proof.drift = drift_between(witness.pieces.back().best, witness.lesser, arithmetic);
    }
    return proof;
}

}  // namespace

Infinite no_weighted_result(const Witness& witness, const Automaton& automaton) {
    const std::size_t loops = witness.pieces.size();
    Pattern stem(automaton);
    std::vector<std::string> rates;
    for (const Witness::Piece& piece : witness.pieces) {
        const std::string count = count_of_loop(rates.size(), loops);
        stem.letters(piece.before).loop(piece.loop, count);
        rates.push_back(fmt::format("{} for {}", describe(piece.best, automaton), count));
    }
    const auto words = [&](const Word& ending) { return Pattern(stem).letters(ending).text(); };
    const std::string lesser = describe(witness.lesser, automaton);
    if (loops == 1) {
        return weighted_proof(
            Infinite::Scope::every_method, witness, automaton,
            fmt::format("as n grows, the degree of {} {} by {}, but that of {} by {}",
                        words(witness.best_ending), verb_for(automaton),
                        describe(witness.pieces[0].best, automaton), words(witness.ending),
                        lesser));
    }
    return weighted_proof(
        Infinite::Scope::every_method, witness, automaton,
        fmt::format(
            "on {}, a path's degree at best {} by {}, but no one path does {}: one that is best "
            "before the last loop gets {} in it",
            words(witness.ending), verb_for(automaton), join(rates, " and by "),
            loops == 2 ? "both" : "all", lesser));
}

Infinite endless_factorization(const Witness& witness, const Automaton& automaton,
                               Direction direction) {
    const auto& [before, loop, best] = witness.pieces[0];
    const bool is_forward = direction == Direction::forward;
    const std::string words = Pattern(automaton).lasso(before, loop, is_forward).text();
    return weighted_proof(
        Infinite::Scope::this_method, witness, automaton,
        fmt::format(
            "as n grows, the degree of {0} {1} state {2} {3} by {4}, but {1} state {5} by {6}",
            words, is_forward ? "into" : "from", spell(automaton.name(witness.best_state)),
            verb_for(automaton), describe(best, automaton),
            spell(automaton.name(witness.lesser_state)), describe(witness.lesser, automaton)));
}

}  // namespace brzo
