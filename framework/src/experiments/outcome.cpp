#include "experiments/outcome.hpp"

#include "automaton/evaluator.hpp"
#include "core/json.hpp"
#include "core/quantity.hpp"
#include "core/text.hpp"

#include <brzo/infinity.hpp>

#include <brzo/alphabets.hpp>

#include <fmt/core.h>

namespace brzo {

Size size_of(const Automaton& automaton, const MethodInfo& method, Budget& budget) {
    Size size{automaton.states().size(), count_live_states(automaton, budget)};
    if (method.weighted) return size;
    // A plugin may leave the dead state out, and its result should not look smaller for that.
    const bool is_partial = automaton.initial().empty() ||
                            automaton.transition_count() < size.states * automaton.letters().size();
    if (automaton.is_crisp_deterministic() && is_partial && size.live_states == size.states) {
        ++size.states;
    }
    return size;
}

std::optional<Guarantee> guarantee_of(const Result& result) {
    if (!result.threshold) return result.guarantee;
    const Lattice& lattice = *result.automaton.lattice();
    // "Above" must mean what it does for the numbers that are shown, and costs run the other way.
    const std::string zero = lattice.print(Degree::zero);
    std::pair sides("better", "worse than");
    if (zero == "0" || zero == "-inf") sides = {"above", "below"};
    if (zero == "inf") sides = {"below", "above"};
    return Guarantee{fmt::format("degrees of {0} and {1} are exact; those {2} {0} are {3}",
                                 lattice.print(*result.threshold), sides.first, sides.second, zero),
                     [threshold = *result.threshold](const Automaton& input, const Automaton& made,
                                                     Budget& budget) {
                         return decide_equivalence(truncate(input, threshold, budget), made,
                                                   budget);
                     }};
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
    if (infinite.is_weighted) record["weighted"] = true;
    if (infinite.outputs.empty()) return;
    record["word"] = infinite.word;
    record["outputs"] = infinite.outputs;
}

Message explain(const LimitReached& reached) {
    const std::string instead = reached.advice.empty() ? "" : ". " + reached.advice;
    if (!reached.can_be_raised) return reached.what() + instead;
    const char* const advice =
        reached.limit() == Limit::degree_size
            ? "No limit is enough for degrees that keep growing. If these are just long, raise it"
            : "Raise it";
    const std::string& limit = name_of(reached.limit());
    return fmt::format("{}{}. {} with ", reached.what(),
                       reached.progress().empty() ? "" : ", after " + reached.progress(), advice) +
           mention("max-" + limit, "",
                   fmt::format("--max-{0}, or 'limits: {{{0}: …}}' in a pipeline", limit)) +
           instead;
}

Message explain(const Infinite& infinite) {
    const std::string advice = infinite.advice.empty() ? "" : ". " + infinite.advice;
    if (!infinite.outputs.empty()) {
        return fmt::format("no deterministic transducer exists: {}{}", infinite.what(), advice);
    }
    if (infinite.scope() == Infinite::Scope::every_method) {
        return fmt::format("no finite {} automaton has this language{}: {}{}",
                           infinite.is_weighted ? "deterministic" : "crisp-deterministic",
                           infinite.is_weighted ? ", even with degrees on its transitions" : "",
                           infinite.what(), advice);
    }
    return fmt::format(
        "this method's automaton is infinite: {}. That holds for this method only{}",
        infinite.what(),
        infinite.is_weighted || !advice.empty() ? advice : "; try the method minimal");
}

std::string explain_difference(const std::vector<std::string>& word, const Automaton& model,
                               Side left, Side right, const Alphabet& others) {
    std::string spelt =
        word.empty() ? "the empty word"
                     : fmt::format("the word '{}'", spell_word(word, model.alphabet(), others));
    if (is_open(word)) {
        spelt += fmt::format(", where {} is any other letter,", stand_in(model.alphabet(), others));
    }
    return fmt::format("{} has degree {} in {} and {} in {}", spelt,
                       model.lattice()->print(left.degree), left.name,
                       model.lattice()->print(right.degree), right.name);
}

}  // namespace brzo
