#include <brzo/engine.hpp>
#include <brzo/infinity.hpp>
#include <brzo/plugin.hpp>

namespace {

using namespace brzo;

/// Some cdfa of what `direction` reads, unless the vectors are provably endless.
std::optional<Automaton> one_pass(const Automaton& automaton, Direction direction, Budget& budget) {
    try {
        return explore_reduced(automaton, direction, budget);
    } catch (const Infinite&) {
        return std::nullopt;
    }
}

/// Nerode's construction.
std::optional<Automaton> forward(const Automaton& automaton, Budget& budget) {
    return one_pass(automaton, Direction::forward, budget);
}

/// Brzozowski's double reversal, whose result is minimal as it is.
std::optional<Automaton> reversed(const Automaton& automaton, Budget& budget) {
    std::optional<Automaton> first = one_pass(automaton, Direction::backward, budget);
    if (!first) return std::nullopt;
    first = minimize(*first, budget);
    return explore(*first, Direction::backward, budget);
}

/// Ends exactly when a finite cdfa exists: the language then has a least degree other than zero,
/// and the floor comes to lie below it.
std::optional<Automaton> cut_off(const Automaton& automaton, Budget& budget) {
    for (CutOff cut(automaton);; cut.lower(budget)) {
        auto exact = explore_avoiding(cut.apply(automaton, budget), cut.tiny(), budget);
        if (exact) return exact;
    }
}

/// Ends the race with `Infinite` exactly when no finite cdfa exists.
std::optional<Automaton> proof(const Automaton& automaton, Budget& budget) {
    prove_no_cdfa(automaton, budget);
    return std::nullopt;
}

/// The name of the one route that needs no refinement.
constexpr const char* reversed_route = "reversed";

enum class Refine : std::uint8_t { afterwards, within_routes };

Winner run_routes(const Automaton& automaton, Refine refine, Budget& budget) {
    std::vector<Route> routes;
    const auto add = [&](const std::string& name, auto route) {
        const bool refines = refine == Refine::within_routes && name != reversed_route;
        routes.push_back({name, [&automaton, route, refines](Budget& own) {
                              const std::optional<Automaton> cdfa = route(automaton, own);
                              return cdfa && refines ? minimize(*cdfa, own) : cdfa;
                          }});
    };
    add("forward", forward);
    if (!automaton.is_crisp_deterministic()) {
        add(reversed_route, reversed);
        if (can_cut_off(automaton) && has_fuzzy_cycle(automaton, budget)) {
            add("cut-off", cut_off);
            add("proof", proof);
            routes.back().weight = 0.125;  // It should not slow a run that ends anyway.
        }
    }
    return race(routes, budget);
}

/// Refinement is sure to end soon, so it is best done after the race, with all the threads.
/// Nothing where it lacks the memory, since another route may do with less.
std::optional<Winner> refined(Winner winner, Budget& budget) {
    try {
        if (winner.route != reversed_route) winner.automaton = minimize(winner.automaton, budget);
        return winner;
    } catch (const LimitReached& reached) {
        if (reached.limit() != Limit::memory) throw;
        return std::nullopt;
    } catch (const std::bad_alloc&) {
        return std::nullopt;
    }
}

/// The minimal cdfa by whichever route ends first. Each wins by orders of magnitude somewhere, and
/// all lead to the same automaton. docs/infinity.md has the arguments.
Result minimal(const Automaton& input, Budget& budget) {
    const Automaton automaton = trim(input, budget);
    std::optional<Winner> winner =
        refined(run_routes(automaton, Refine::afterwards, budget), budget);
    if (!winner) winner = run_routes(automaton, Refine::within_routes, budget);
    Result result = winner->automaton;
    result.route = winner->route;
    return result;
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method(
        {.name = "minimal",
         .summary = "The minimal automaton by the fastest route, or a proof that none exists."},
        minimal);
}
