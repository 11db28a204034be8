#include "common/routes/cuts.hpp"

#include <brzo/cuts.hpp>
#include <brzo/infinity.hpp>
#include <brzo/linear.hpp>
#include <brzo/plugin.hpp>
#include <brzo/weighted.hpp>

#include <algorithm>
#include <cmath>

namespace {

using namespace brzo;
using namespace brzo::routes;

/// Ends exactly when a finite cdfa exists: the language then has a least degree other than zero,
/// and the floor comes to lie below it.
std::optional<Automaton> cut_off(const Automaton& automaton, Budget& budget) {
    for (CutOff cut(automaton);; cut.lower(budget)) {
        auto exact = explore_avoiding(cut.apply(automaton, budget), cut.tiny(), budget);
        if (exact) return exact;
    }
}

/// Ends the race with `Infinite` where it finds that no finite cdfa exists.
std::optional<Automaton> proof(const Automaton& automaton, Budget& budget) {
    try {
        // Pushing moves all degrees above one to the start.
        prove_no_cdfa(only_descends(automaton) ? automaton : push(automaton, budget), budget);
    } catch (const Unsupported&) {  // NOLINT(bugprone-empty-catch): other routes may yet end
    }
    return std::nullopt;
}

/// The same where paths add up.
std::optional<Automaton> linear_proof(const Automaton& automaton, Budget& budget) {
    refute_cdfa(automaton, budget);
    return std::nullopt;
}

bool needs_refining(const std::string& route) {
    return route == "forward" || route == "cut-off";
}

enum class Refine : std::uint8_t { afterwards, within_routes };

/// Where the cuts come in, and with how much of the time.
struct CutPlan {
    CutPlan(const Automaton& automaton, Budget& budget)
        : levels(cut_levels(automaton, budget).value_or(std::vector<Degree>())) {
        constexpr std::size_t most_levels = 64;
        if (levels.size() < 2 || levels.size() > most_levels) return;
        for (const Direction direction : {Direction::forward, Direction::backward}) {
            if (cuts_have_fewer_vectors(automaton, direction)) directions.push_back(direction);
        }
        // No cut is much harder than the whole, and often each is far easier. So they get most of
        // the time where they are few.
        constexpr double break_even = 8;
        weight = std::pow(break_even / static_cast<double>(levels.size()), 2);
    }

    /// That of reading the whole automaton. It takes the cuts' place where they gain nothing, and
    /// else it can win only by as many times as there are cuts.
    [[nodiscard]] double weight_of_whole(Direction direction) const {
        const double lead = std::max(weight, 1.0);
        return std::ranges::count(directions, direction) != 0 ? 1 / lead : lead;
    }

    std::vector<Degree> levels;
    std::vector<Direction> directions;
    double weight = 1;
};

Winner run_routes(const Automaton& automaton, Refine refine, Budget& budget) {
    const CutPlan plan(automaton, budget);
    const double forwards = plan.weight_of_whole(Direction::forward);
    const double backwards = plan.weight_of_whole(Direction::backward);
    Reversal reversal(backwards);
    std::vector<Route> routes;
    const auto add = [&](const std::string& name, double weight, auto route) {
        const bool refines = refine == Refine::within_routes && needs_refining(name);
        routes.push_back({name,
                          [&automaton, route, refines](Budget& own) {
                              const std::optional<Automaton> cdfa = route(automaton, own);
                              return cdfa && refines ? minimize(*cdfa, own) : cdfa;
                          },
                          weight});
    };
    const auto reversed = [&](Reversal::By way) {
        return std::bind_front(std::ref(reversal), way);
    };
    const bool may_diverge =
        automaton.lattice()->laws().strict && has_fuzzy_cycle(automaton, budget);
    // The first route has a head start, and this one ends wherever any does.
    if (may_diverge && can_cut_off(automaton)) add("cut-off", 1, cut_off);
    add("forward", forwards, forward);
    if (automaton.is_crisp_deterministic()) return race(routes, budget);
    add("reversed", backwards, reversed(Reversal::By::exploring));
    if (may_diverge) add("proof", minor, proof);
    if (is_linear(*automaton.lattice())) {
        add("linear", 2 * minor, explore_linearly);
        add("proof", 2 * minor, linear_proof);
    }
    if (automaton.lattice()->laws().idempotent) {
        add("learning", forwards * minor, learning);
        add("reversed-learning", backwards * minor / 4, reversed(Reversal::By::learning));
    }
    if (plan.directions.empty()) return race(routes, budget);
    Cuts cuts(automaton, plan.levels, plan.weight);
    std::ranges::move(cuts.routes(plan.directions), std::back_inserter(routes));
    return race(routes, budget);
}

/// Refinement is sure to end soon, so it is best done after the race, with all the threads.
/// Nothing where it lacks the memory, since another route may do with less.
std::optional<Winner> refined(Winner winner, Budget& budget) {
    try {
        if (needs_refining(winner.route)) winner.automaton = minimize(winner.automaton, budget);
        return winner;
    } catch (const LimitReached& reached) {
        if (reached.limit() != Limit::memory) throw;
        return std::nullopt;
    } catch (const std::bad_alloc&) {
        return std::nullopt;
    }
}

Result first_to_end(const Automaton& automaton, Budget& budget) {
    std::optional<Winner> winner =
        refined(run_routes(automaton, Refine::afterwards, budget), budget);
    if (!winner) winner = run_routes(automaton, Refine::within_routes, budget);
    Result result = winner->automaton;
    result.route = winner->route;
    return result;
}

/// The minimal cdfa by whichever route ends first. Each wins by orders of magnitude somewhere, and
/// all lead to the same automaton. docs/infinity.md has the arguments.
Result minimal(const Automaton& input, Budget& budget) {
    const Automaton automaton = trim(input, budget);
    try {
        return first_to_end(automaton, budget);
    } catch (const LimitReached& reached) {
        if (reached.limit() != Limit::degree_size) throw;
        std::optional<Budget> wider = budget_for_long_degrees(automaton, budget);
        if (!wider) throw;
        return first_to_end(automaton, *wider);
    }
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method(
        {.name = "minimal",
         .summary = "The minimal automaton by the fastest route, or a proof that none exists.",
         .sees_only_language = true},
        minimal);
}
