#include <brzo/engine.hpp>
#include <brzo/infinity.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// Guesses the minimal cdfa from a tree of tests (Kearns and Vazirani), and proves the guess with
/// joins and antichains (De Wulf, Doyen, Henzinger and Raskin). docs/learning.md has the argument.
Automaton forwards(const Automaton& automaton, Budget& budget) {
    return learn(automaton, Direction::forward, budget);
}

/// Learns the reversed language in place of Brzozowski's first pass, and then makes his second.
Automaton backwards(const Automaton& automaton, Budget& budget) {
    return explore(learn(automaton, Direction::backward, budget), Direction::backward, budget);
}

/// Either direction can need far fewer vectors than the other, so by default they race.
Result learning(const Automaton& input, const Options& options, Budget& budget) {
    require_idempotent(*input.lattice());
    const Automaton automaton = trim(input, budget);
    std::vector<Route> routes{{"forward", [&](Budget& own) { return forwards(automaton, own); }},
                              {"backward", [&](Budget& own) { return backwards(automaton, own); }}};
    if (const Options* const direction = options.find("direction")) {
        std::erase_if(routes, [&](const Route& route) { return route.name != direction->text(); });
        if (routes.empty()) direction->fail("the direction is 'forward' or 'backward'");
    }
    if (can_cut_off(automaton) && has_fuzzy_cycle(automaton, budget)) {
        // Learning would go on for ever where no cdfa exists. This throws `Infinite` there.
        const auto proof = [&](Budget& own) {
            prove_no_cdfa(automaton, own);
            return std::nullopt;
        };
        routes.push_back({.name = "proof", .run = proof, .weight = 0.125});
    }
    const Winner winner = race(routes, budget);
    Result result = winner.automaton;
    result.route = winner.route;
    return result;
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "learning",
                       .summary = "Guesses the minimal automaton, and proves the guess.",
                       .options = {{.name = "direction",
                                    .summary = "forward or backward; by default they race."}},
                       .sees_only_language = true},
                      learning);
}
