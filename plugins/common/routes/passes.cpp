#include "common/routes/passes.hpp"

namespace brzo::routes {
namespace {

/// Some cdfa of what `direction` reads, unless the vectors are provably endless.
std::optional<Automaton> one_pass(const Automaton& automaton, Direction direction, Budget& budget) {
    try {
        return explore_reduced(automaton, direction, budget);
    } catch (const Infinite&) {
        return std::nullopt;
    }
}

/// Learning can spend very long on few vectors. So the limit on states bounds its work as well, or
/// it would keep a run waiting that the other routes have given up at once.
std::optional<Automaton> learn_briefly(const Automaton& automaton, Direction direction,
                                       Budget& budget) {
    constexpr std::uint64_t least_steps = 32'000'000;
    constexpr std::uint64_t steps_a_state = 2048;
    std::optional<Automaton> learnt;
    budget.try_within(least_steps + steps_a_state * budget.limits().states,
                      [&](Budget& part) { learnt = learn(automaton, direction, part); });
    return learnt;
}

}  // namespace

std::optional<Automaton> forward(const Automaton& automaton, Budget& budget) {
    if (automaton.is_crisp_deterministic()) return automaton;
    return one_pass(automaton, Direction::forward, budget);
}

std::optional<Automaton> learning(const Automaton& automaton, Budget& budget) {
    return learn_briefly(automaton, Direction::forward, budget);
}

std::optional<Automaton> Reversal::operator()(By way, const Automaton& automaton, Budget& budget) {
    struct Needless {};
    Budget watched = budget.share(budget.limits().threads, [&] {
        if (leader_ != By::nobody && leader_ != way) throw Needless{};
    });
    try {
        std::optional<Automaton> first =
            way == By::learning ? learn_briefly(automaton, Direction::backward, watched)
                                : one_pass(automaton, Direction::backward, watched);
        if (!first) return std::nullopt;
        if (way == By::exploring) first = minimize(*first, watched);
        By nobody = By::nobody;
        leader_.compare_exchange_strong(nobody, way);
        // This pass is sure to end, and leaves nothing to refine.
        constexpr double second_pass = 1.5;
        set_route_weight(second_pass * weight_);
        return explore(*first, Direction::backward, watched);
    } catch (const Needless&) {
        return std::nullopt;
    }
}

}  // namespace brzo::routes
