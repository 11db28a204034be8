#include "bound.hpp"
#include "cover.hpp"
#include "merging.hpp"
#include "optional.hpp"

#include <brzo/infinity.hpp>
#include <brzo/plugin.hpp>

namespace brzo::approximate {
namespace {

/// The minimal cdfa of the language whose degrees below ε are set to zero. A path only ever loses
/// degree, so entries below ε can be dropped as they arise, and on a strict chain finitely many
/// degrees are left.
Result exact_down_to(Degree epsilon, const Automaton& automaton, Budget& budget) {
    const Automaton truncated = truncate(automaton, epsilon, budget);
    Result result = minimize(explore(truncated, Direction::forward, budget), budget);
    result.threshold = epsilon;
    return result;
}

Ladder ladder_of(const Automaton& cdfa, const Rational& error, Budget& budget) {
    std::vector<Degree> degrees;
    for (const State state : cdfa.states()) degrees.push_back(cdfa.final(state));
    return {cdfa.lattice(), degrees, error, budget};
}

Automaton automaton_of(const Table& table, const Automaton& model, Ladder& ladder, Budget& budget) {
    Builder builder(model.lattice(), model.alphabet(), budget);
    for (const Span span : table.spans) {
        builder.add_final(builder.add_state(), ladder.simplest(span));
    }
    builder.add_initial(State{0});
    for (std::uint32_t state = 0; state < table.size(); ++state) {
        for (const Letter letter : model.letters()) {
            builder.add_transition(State{state}, letter, State{table.target(state, index(letter))});
        }
    }
    return minimize(std::move(builder).build(), budget);
}

/// A small cdfa whose degree for each word is within `error` of the automaton's. The fewest states
/// are NP-hard to find, so it says how many are needed at least. docs/approximation.md has more.
Result within(const Rational& error, const Automaton& input, Budget& budget) {
    require_numbers(input, budget);
    const Automaton automaton = trim(input, budget);
    const Degree threshold = threshold_for(automaton, error);
    const Automaton cdfa = minimize(
        explore_reduced(truncate(automaton, threshold, budget), Direction::forward, budget),
        budget);
    Ladder ladder = ladder_of(cdfa, error, budget);

    budget.begin("merging");
    Merged merged = merge_nearest_first(cdfa, ladder, budget);
    if_it_fits([&] {
        Merged other = merge_in_order(cdfa, ladder, budget);
        if (other.size() < merged.size()) merged = std::move(other);
    });
    budget.begin("bounding the states");
    const std::size_t fewest =
        lower_bound(automaton, cdfa, threshold, ladder, merged.size(), budget);

    budget.begin("searching for fewer states");
    std::optional<Table> smaller;
    const std::size_t most = most_table_states(cdfa.letters().size());
    if (merged.size() != fewest && merged.size() <= most) {
        if_it_fits([&] {
            const Table start = table_of(cdfa, merged);
            const Table wanted =
                cdfa.states().size() <= most ? table_of(cdfa, unmerged(cdfa, ladder)) : start;
            smaller = shrink(start, wanted, ladder, fewest, budget);
        });
    }
    Result result = smaller ? automaton_of(*smaller, cdfa, ladder, budget)
                            : automaton_of(cdfa, merged, ladder, budget);
    result.at_least = fewest;
    result.guarantee = {"each word's degree is within " + print_rational(error) + " of the input's",
                        [error](const Automaton& given, const Automaton& made, Budget& own) {
                            return decide_closeness(given, made, error, own);
                        }};
    return result;
}

Result approximate(const Automaton& automaton, const Options& options, Budget& budget) {
    if (const Options* const error = options.find("within")) {
        return within(parse_error(*error), automaton, budget);
    }
    return exact_down_to(parse_degree(*automaton.lattice(), options.at("epsilon")), automaton,
                         budget);
}

}  // namespace
}  // namespace brzo::approximate

BRZO_PLUGIN(plugin) {
    plugin.add_method(
        {.name = "approximate",
         .summary = "A small automaton within an error, or the minimal one once words worse than "
                    "epsilon are dropped.",
         .options = {{.name = "epsilon",
                      .summary = "The worst degree that is kept.",
                      .type = brzo::OptionInfo::Type::degree,
                      .required = true},
                     {.name = "within",
                      .summary = "The most by which any word's degree may be off.",
                      .replaces = "epsilon"}},
         .sees_only_language = true},
        brzo::approximate::approximate);
}
