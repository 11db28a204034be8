#include <brzo/beam.hpp>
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

/// A transducer learns its weights, and then gets its outputs by factorization.
Automaton by_learning(const Automaton& automaton, Budget& budget) {
    Automaton weights = learn_weighted(weights_alone(automaton, budget), budget);
    if (automaton.lattice()->outputs() == nullptr) return weights;
    return explore_factorized(reweigh(automaton, weights, budget), Direction::forward, budget);
}

/// Routes would round differently, so they cannot race. Where a worse loop drifts away from a
/// better one there may still be an exact result, which learning gets a short try at.
Winner one_by_one(const Automaton& input, const Tolerance& tolerance, Budget& budget) {
    // Factorization itself trims a transducer.
    const Automaton automaton = input.lattice()->outputs() != nullptr ? input : trim(input, budget);
    // It also keeps an automaton pushed, and the input is mostly the smaller one to push.
    const bool pushes = can_push(*input.lattice());
    try {
        return {"forward", factorize_within(pushes ? push_or_trim(automaton, budget) : automaton,
                                            tolerance, budget)};
    } catch (const Infinite& proof) {
        if (proof.scope() == Infinite::Scope::every_method) throw;
        constexpr std::uint64_t steps = 64'000'000;
        std::optional<Automaton> learnt;
        try {
            if (can_push(weights_of(*automaton.lattice()))) {
                budget.try_within(steps,
                                  [&](Budget& part) { learnt = by_learning(automaton, part); });
            }
        } catch (const LimitReached&) {  // NOLINT(bugprone-empty-catch): the witness says more
        }
        if (learnt) return {"learning", *learnt};
        if (!pushes) throw;
        // For a witness with the user's states and their own rates.
        return {"forward", factorize_within(automaton, tolerance, budget)};
    }
}

/// Nothing where only the weights drift apart.
std::optional<Automaton> with_outputs(const Automaton& transducer, Budget& budget) {
    try {
        return explore_factorized(transducer, Direction::forward, budget);
    } catch (const Infinite& proof) {
        if (proof.scope() == Infinite::Scope::every_method) throw;
        return std::nullopt;
    }
}

/// A deterministic transducer would give one for its weights. Once it has those, they cannot drift.
Automaton weights_first(const Automaton& transducer, Budget& budget) {
    const Automaton weights = first_to_end(weights_alone(transducer, budget), budget).automaton;
    return explore_factorized(reweigh(transducer, weights, budget), Direction::forward, budget);
}

/// For a transducer with weights on a strict chain. Most have a result of about their own size, so
/// factorization gets all the cores until it has outgrown that.
Winner outputs_or_weights_first(const Automaton& transducer, Budget& budget) {
    const std::uint64_t steps =
        64'000'000 + 2000 * (transducer.states().size() + transducer.transition_count());
    std::optional<Automaton> result;
    const bool has_ended =
        budget.try_within(steps, [&](Budget& part) { result = with_outputs(transducer, part); });
    if (result) return {"forward", *result};
    if (has_ended) return {"weights", weights_first(transducer, budget)};
    return race({{"forward", std::bind_front(with_outputs, transducer)},
                 {"weights", std::bind_front(weights_first, transducer), 0.25}},
                budget);
}

Winner any_result(const Automaton& input, const Tolerance& tolerance, Budget& budget) {
    const Lattice& lattice = *input.lattice();
    if (lattice.laws().field && !tolerance) return first_over_field(input, budget);
    if (tolerance || !can_push(weights_of(lattice))) return one_by_one(input, tolerance, budget);
    return can_push(lattice) ? first_to_end(input, budget)
                             : outputs_or_weights_first(input, budget);
}

void require_minimum_or_advise(const Lattice& lattice) {
    if (lattice.laws().numeric && !lattice.can_divide()) {
        throw Unsupported("needs fractions, which the lattice '" + lattice.name() +
                          "' does not have; read the automaton with " +
                          mention("lattice", "rational", "-l"));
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
    const std::optional<Beam> beam = Beam::read(options, lattice);
    const Winner winner = beam ? Winner{"beam", factorize_in_beam(input, *beam, tolerance, budget)}
                               : any_result(input, tolerance, budget);
    Result result = minimize_weighted_within(winner.automaton, tolerance, budget);
    result.route = winner.route;
    result.guarantee = beam ? beam->guarantee(tolerance) : tolerance.guarantee();
    return result;
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_method({.name = "minimal-weighted",
                       .summary = "The minimal automaton with degrees on its transitions, or a "
                                  "proof that none exists.",
                       .options = {Tolerance::option(), Beam::option()},
                       .weighted = true,
                       .sees_only_language = true},
                      minimal_weighted);
}
