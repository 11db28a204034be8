#include <brzo/random.hpp>

#include "core/random.hpp"

#include <brzo/detail/id_table.hpp>

#include <fmt/core.h>

namespace brzo {
namespace {

/// Calls `visit` on `count` distinct numbers below `bound`, every such set being equally likely
/// (Floyd's algorithm).
template <class Visit>
void draw_distinct(std::uint64_t count, std::uint64_t bound, Random& random, Budget& budget,
                   Visit visit) {
    detail::TaggedIdTable<std::uint64_t> drawn;  // Each number is its own hash.
    const auto is_new = [&](std::uint64_t number) {
        budget.reserve(drawn.growth());
        return drawn.insert(number, [](std::uint32_t) { return true; }).second;
    };
    for (std::uint64_t top = bound - count; top < bound; ++top) {
        const std::uint64_t number = random.below(top + 1);
        if (is_new(number)) {
            visit(number);
        } else if (is_new(top)) {
            visit(top);
        }
        budget.tick(64);
    }
}

}  // namespace

Automaton generate(const RandomModel& model, Budget& budget) {
    const std::uint64_t states = model.states;
    if (!model.lattice || states == 0 || model.degrees.empty() || model.final_states > states ||
        model.transitions_a_letter > states * states) {
        throw InputError(
            "a random model needs a lattice, a state and a degree, and room for its transitions "
            "and final states");
    }
    budget.count_states(states);
    Builder builder(model.lattice, {}, budget);
    while (builder.state_count() < states) builder.add_state();
    builder.add_initial(State{0});
    Random random(model.seed);
    const auto state = [](std::uint64_t number) {
        return State{static_cast<std::uint32_t>(number)};
    };
    for (std::uint32_t at = 0; at < model.letters; ++at) {
        const Letter letter =
            builder.letter(model.letters <= 26 ? std::string(1, static_cast<char>('a' + at))
                                               : fmt::format("a{}", at));
        draw_distinct(model.transitions_a_letter, states * states, random, budget,
                      [&](std::uint64_t pair) {
                          builder.add_transition(state(pair / states), letter, state(pair % states),
                                                 random.pick(model.degrees));
                      });
    }
    draw_distinct(model.final_states, states, random, budget, [&](std::uint64_t number) {
        builder.add_final(state(number), random.pick(model.degrees));
    });
    return std::move(builder).build();
}

}  // namespace brzo
