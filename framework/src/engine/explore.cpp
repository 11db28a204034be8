#include <brzo/engine.hpp>

#include "automaton/transform.hpp"
#include "engine/exploration.hpp"
#include "engine/letter_classes.hpp"
#include "engine/stabilization.hpp"

namespace brzo {
namespace {

Exploration start(const Automaton& automaton, Budget& budget) {
    return {choose_kernel(automaton, {}, budget), budget.limits().threads, budget};
}

Automaton facing(const Automaton& automaton, Direction direction, Budget& budget) {
    return direction == Direction::forward ? automaton : mirror(automaton, budget);
}

/// Explores from `initial` to the end, and meanwhile looks for a proof that there is no end.
void run(Exploration& exploration, const Vector& initial, const Automaton& automaton,
         Direction direction, Budget& budget) {
    // The proof gets a small share of the work, so that it does not slow a run that ends, and a
    // last chance when the run has failed anyway.
    constexpr std::uint64_t share = 32;
    constexpr std::uint64_t last_chance = 100'000'000;
    StabilizationSearch proof(
        automaton, direction == Direction::forward ? Question::forward : Question::backward,
        budget);
    try {
        exploration.add(initial);
        while (!exploration.done()) {
            exploration.advance();
            proof.search_until(exploration.work() / share);
        }
    } catch (const LimitReached& reached) {
        if (reached.limit() == Limit::states || reached.limit() == Limit::degree_size) {
            try {
                proof.search_until(exploration.work() / share + last_chance);
            } catch (const LimitReached&) {
                throw reached;
            }
        }
        throw;
    }
}

Automaton finish(Exploration& exploration, const LetterClasses& classes, const Automaton& model,
                 Budget& budget) {
    Team& team = exploration.team();
    return to_automaton(classes.split(std::move(exploration).finish(), budget), model, team,
                        budget);
}

}  // namespace

Automaton explore(const Automaton& automaton, Direction direction, Budget& budget) {
    const LetterClasses classes(facing(automaton, direction, budget), budget);
    Exploration exploration = start(classes.merged(), budget);
    run(exploration, classes.merged().initial(), automaton, direction, budget);
    return finish(exploration, classes, automaton, budget);
}

std::vector<Vector> reachable_vectors(const Automaton& automaton, Direction direction,
                                      Budget& budget) {
    const LetterClasses classes(facing(automaton, direction, budget), budget);
    Exploration exploration = start(classes.merged(), budget);
    run(exploration, classes.merged().initial(), automaton, direction, budget);
    std::vector<Vector> vectors = reserved_vector<Vector>(exploration.size() + 1, budget);
    for (std::uint32_t id = 0; id < exploration.size(); ++id) {
        vectors.push_back(exploration.vector(id));
        budget.tick(32 + automaton.states().size());
    }
    if (const auto dead = finish(exploration, classes, automaton, budget).sink()) {
        vectors.emplace(vectors.begin() + index(*dead));
    }
    return vectors;
}

Automaton explore_normalized(const Automaton& automaton,
                             const std::function<Vector(const Vector&)>& normalize,
                             Budget& budget) {
    const LetterClasses classes(automaton, budget);
    // One thread, so that `normalize` may keep caches.
    Exploration exploration(normalizing_kernel(classes.merged(), normalize, budget), 1, budget);
    exploration.add(normalize(automaton.initial()));
    while (!exploration.done()) exploration.advance();
    return finish(exploration, classes, automaton, budget);
}

std::optional<Automaton> explore_avoiding(const Automaton& automaton, Degree unwanted,
                                          Budget& budget) {
    const LetterClasses classes(automaton, budget);
    Exploration exploration = start(classes.merged(), budget);
    exploration.add(automaton.initial());
    const Buffer<Degree>& finals = exploration.table().finals;
    while (!exploration.done()) {
        const std::size_t seen = finals.size();
        exploration.advance();
        if (std::find(finals.begin() + seen, finals.end(), unwanted) != finals.end()) return {};
    }
    Automaton result = finish(exploration, classes, automaton, budget);
    if (unwanted == Degree::zero && result.sink()) return {};
    return result;
}

}  // namespace brzo
