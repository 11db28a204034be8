#include "experiments/outcome.hpp"

#include "core/json.hpp"
#include "core/quantity.hpp"
#include "core/text.hpp"
#include "formats/words.hpp"

#include <fmt/core.h>

namespace brzo {

Size size_of(const Automaton& automaton, Budget& budget) {
    Size size{automaton.states().size(), count_live_states(automaton, budget)};
    // A plugin may leave the dead state out, and its result should not look smaller for that.
    const bool is_partial = automaton.initial().empty() ||
                            automaton.transition_count() < size.states * automaton.letters().size();
    if (automaton.is_crisp_deterministic() && is_partial && size.live_states == size.states) {
        ++size.states;
    }
    return size;
}

std::string guarantee(const Lattice& lattice, Degree threshold) {
    return fmt::format("degrees of {0} and above are exact; those below {0} are {1}",
                       lattice.print(threshold), lattice.print(Degree::zero));
}

void record_stop(Json& record, const LimitReached& reached) {
    record["status"] = "limit";
    record["limit"] = name_of(reached.limit());
    record["message"] = reached.what();
}

void record_stop(Json& record, const Infinite& infinite) {
    record["status"] = "infinite";
    record["witness"] = infinite.what();
    record["scope"] =
        infinite.scope() == Infinite::Scope::every_method ? "every-method" : "this-method";
}

std::string explain(const LimitReached& reached) {
    if (!reached.can_be_raised) return reached.what();
    return fmt::format("{0}{1}. Raise it with --max-{2}, or 'limits: {{{2}: …}}' in a pipeline",
                       reached.what(),
                       reached.progress().empty() ? "" : ", after " + reached.progress(),
                       name_of(reached.limit()));
}

std::string explain(const Infinite& infinite) {
    if (infinite.scope() == Infinite::Scope::every_method) {
        return fmt::format(
            "no finite crisp-deterministic automaton has this language: {}. "
            "For one that drops the small degrees, try the method approximate:epsilon=0.01",
            infinite.what());
    }
    return fmt::format(
        "this method's automaton is infinite: {}. That holds for this method only; try the method "
        "minimal",
        infinite.what());
}

std::string explain_difference(const Equivalence& outcome, const Automaton& left,
                               std::string_view left_name, std::string_view right_name) {
    const std::string word =
        outcome.word.empty()
            ? "the empty word"
            : fmt::format("the word '{}'", spell_word(outcome.word, left.alphabet()));
    return fmt::format("{} has degree {} in {} and {} in {}", word,
                       left.lattice()->print(outcome.left_degree), left_name,
                       left.lattice()->print(outcome.right_degree), right_name);
}

}  // namespace brzo
