#include <brzo/infinity.hpp>
#include <brzo/linear.hpp>
#include <brzo/plugin.hpp>
#include <brzo/tolerance.hpp>

namespace {

using namespace brzo;

/// Nothing where the vectors provably drift apart.
std::optional<Automaton> one_pass(const Automaton& automaton, Direction direction, Budget& budget) {
    try {
        return explore_factorized(automaton, direction, budget);
    } catch (const Infinite&) {
        return std::nullopt;
    }
}

std::optional<Automaton> forward(const Automaton& automaton, Budget& budget) {
    return one_pass(automaton, Direction::forward, budget);
}

std::optional<Automaton> reversed(const Automaton& automaton, Budget& budget) {
    const std::optional<Automaton> first = one_pass(automaton, Direction::backward, budget);
    if (!first) return std::nullopt;
    const Automaton unambiguous =
        push_or_trim(reverse(minimize_weighted(*first, budget), budget), budget);
    std::optional<Automaton> second = forward(unambiguous, budget);
    // Each word now has one path, so paths that drift apart have endings that show it.
    if (!second) prove_no_weighted(unambiguous, budget);
    return second;
}

/// Factorization after the reductions of `minimal`, if they change anything. They get the input
/// as it was typed, since pushing can hide that one state simulates another.
std::optional<Automaton> reduced(const Automaton& input, Budget& budget) {
    const std::optional<Automaton> simpler = with_fewer_vectors(trim(input, budget), budget);
    return simpler ? forward(*simpler, budget) : std::nullopt;
}

/// Ends the race with `Infinite` where it finds a witness.
std::optional<Automaton> proof(const Automaton& automaton, Budget& budget) {
    prove_no_weighted(automaton, budget);
    return std::nullopt;
}

/// On a strict chain. docs/weighted.md has the arguments.
Winner first_to_end(const Automaton& input, Budget& budget) {
    // Factorization keeps an automaton pushed, and the input is mostly the smaller one to push.
    const Automaton automaton = push_or_trim(input, budget);
    std::vector<Route> routes;
    const auto add = [&](const std::string& name, double weight, auto route) {
        routes.push_back({name, std::bind_front(route, automaton), weight});
    };
    // These should not slow a run that ends soon anyway. They gain as the others fill the memory.
    constexpr double minor = 0.125;
    add("forward", 1, forward);
    if (!automaton.is_deterministic()) {
        add("reversed", minor, reversed);
        add("learning", minor, learn_weighted);
        add("proof", minor, proof);
        routes.push_back({"reduced", std::bind_front(reduced, input), minor / 4});
    }
    return race(routes, budget);
}

/// Over a field. Reducing is cubic, so plain factorization serves a large input sooner where it
/// ends. docs/sums.md has the arguments.
Winner first_over_field(const Automaton& input, Budget& budget) {
    const Automaton automaton = trim(input, budget);
    if (automaton.is_deterministic()) return {"forward", automaton};
    const auto refute = [&](Budget& own) -> std::optional<Automaton> {
        refute_weighted(automaton, own);
        return std::nullopt;
    };
    constexpr double lesser = 0.25;
    return race({{"forward", std::bind_front(forward, automaton)},
                 {"linear", std::bind_front(factorize_linearly, automaton), lesser},
                 {"proof", refute, lesser}},
                budget);
}

/// Routes would round differently, so they cannot race. Where a worse loop drifts away from a
/// better one there may still be an exact result, which learning gets a short try at.
Winner one_by_one(const Automaton& input, const Tolerance& tolerance, Budget& budget) {
    const Automaton automaton = trim(input, budget);
    try {
        return {"forward", factorize_within(automaton, tolerance, budget)};
    } catch (const Infinite&) {
        constexpr std::uint64_t steps = 64'000'000;
        std::optional<Automaton> learnt;
        try {
            if (can_push(*automaton.lattice())) {
                budget.try_within(steps,
                                  [&](Budget& part) { learnt = learn_weighted(automaton, part); });
            }
        } catch (const LimitReached&) {  // NOLINT(bugprone-empty-catch): the witness says more
        }
        if (!learnt) throw;
        return {"learning", *learnt};
    }
}

void require_minimum_or_advise(const Lattice& lattice) {
    if (lattice.laws().numeric && !lattice.can_divide()) {
        throw Unsupported("needs fractions, which the lattice '" + lattice.name() +
                          "' does not have; read the automaton with " +
                          mention("lattice", "rational", "-l rational"));
    }
    require_division(lattice);
    try {
        require_weighted_minimum(lattice);
    } catch (const Unsupported& lack) {
        throw Unsupported(lack.message() + "; the method factorization has no such need");
    }
}

/// The pushed deterministic automaton with the fewest states.
Result minimal_weighted(const Automaton& input, const Options& options, Budget& budget) {
    const Lattice& lattice = *input.lattice();
    require_minimum_or_advise(lattice);
    const Tolerance tolerance = Tolerance::read(options, lattice);
    const Winner winner = [&] {
        if (lattice.laws().field && !tolerance) return first_over_field(input, budget);
        if (can_push(lattice) && !tolerance) return first_to_end(input, budget);
        return one_by_one(input, tolerance, budget);
    }();
    Result result = minimize_weighted_within(winner.automaton, tolerance, budget);
    result.route = winner.route;
    result.guarantee = tolerance.guarantee();
    return result;
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "minimal-weighted",
                       .summary = "The minimal automaton with degrees on its transitions, or a "
                                  "proof that none exists.",
                       .options = {Tolerance::option()},
                       .weighted = true,
                       .sees_only_language = true},
                      minimal_weighted);
}
