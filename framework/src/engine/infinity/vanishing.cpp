#include "engine/infinity/vanishing.hpp"

#include "automaton/transform.hpp"
#include "engine/infinity/spell.hpp"
#include "engine/infinity/supports.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

Automaton suited_to(Question question, const Automaton& automaton, Budget& budget) {
    if (question == Question::language) return trim(automaton, budget);
    return question == Question::forward ? automaton : mirror(automaton, budget);
}

/// Nearly any loop that loses is a witness if there is one, so a few are enough.
constexpr std::uint64_t allowances_to_vanish = 4;

}  // namespace

Infinite vanishing_proof(const Automaton& automaton, Question question, const std::string& words,
                         State state) {
    const bool is_language = question == Question::language;
    const std::string place =
        is_language ? ""
                    : fmt::format(" {} state {}", question == Question::forward ? "into" : "from",
                                  spell(automaton.name(state)));
    return {is_language ? Infinite::Scope::every_method : Infinite::Scope::this_method,
            fmt::format("the degrees of {}{} tend to {} without reaching it", words, place,
                        automaton.lattice()->print(Degree::zero))};
}

VanishingSearch::VanishingSearch(const Automaton& automaton, Question question, Budget& budget)
    : automaton_(suited_to(question, automaton, budget)),
      question_(question),
      lassos_(automaton_, allowances_to_vanish, budget) {}

void VanishingSearch::search_until(std::uint64_t work) {
    Pattern words(automaton_);
    State state{};
    const auto vanishes = [&](const Lasso& lasso, Budget& budget) {
        // A path into any other state has no free cycle to go round, so it loses again and again.
        const Turns turns(automaton_, lasso.loop, budget);
        const StateSet bounded = turns.closure(turns.lasting(lasso.core, true));
        const StateSet vanishing = without(lasso.states, bounded);
        if (vanishing.empty()) return false;
        const std::optional<Word> ending =
            question_ == Question::language
                ? Supports(automaton_, budget).ending_of_only(vanishing, bounded)
                : Word{};
        if (!ending) return false;
        words.lasso(lasso.before, lasso.loop, question_ != Question::backward).letters(*ending);
        state = vanishing[0];
        return true;
    };
    if (lassos_.search_until(work, vanishes)) {
        throw vanishing_proof(automaton_, question_, words.text(), state);
    }
}

}  // namespace brzo
