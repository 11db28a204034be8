#include <brzo/infinity.hpp>
#include <brzo/plugin.hpp>
#include <brzo/weighted.hpp>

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
    const Automaton unambiguous = push(reverse(minimize_weighted(*first, budget), budget), budget);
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

Automaton push_or_advise(const Automaton& automaton, Budget& budget) {
    require_division(*automaton.lattice());
    try {
        return push(automaton, budget);
    } catch (const Unsupported& lack) {
        throw Unsupported(std::string(lack.what()) + "; the method factorization has no such need");
    }
}

/// The pushed deterministic automaton with the fewest states, by whichever route ends first.
/// docs/weighted.md has the arguments.
Result minimal_weighted(const Automaton& input, Budget& budget) {
    // Factorization keeps an automaton pushed, and the input is mostly the smaller one to push.
    const Automaton automaton = push_or_advise(input, budget);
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
    const Winner winner = race(routes, budget);
    Result result = minimize_weighted(winner.automaton, budget);
    result.route = winner.route;
    return result;
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "minimal-weighted",
                       .summary = "The minimal automaton with degrees on its transitions, or a "
                                  "proof that none exists.",
                       .weighted = true,
                       .sees_only_language = true},
                      minimal_weighted);
}
