/// \file
/// The ways to run Nerode's construction that `engine.hpp` offers.
#include <brzo/engine.hpp>

#include "automaton/transform.hpp"
#include "core/allowance.hpp"
#include "engine/explore/exploration.hpp"
#include "engine/explore/watch.hpp"
#include "engine/infinity/stabilization.hpp"
#include "engine/linear/endless_loops.hpp"
#include "engine/reduce/reductions.hpp"

namespace brzo {
namespace {

Automaton facing(const Automaton& automaton, Direction direction, Budget& budget) {
    return direction == Direction::forward ? automaton : mirror(automaton, budget);
}

Question question_of(Direction direction) {
    return direction == Direction::forward ? Question::forward : Question::backward;
}

/// An exploration that meanwhile looks for a proof that it has no end.
class WatchedExploration : public Exploration {
public:
    WatchedExploration(const Automaton& automaton, Direction direction, Budget& budget)
        : Exploration(facing(automaton, direction, budget), budget),
          proof_(automaton, question_of(direction), budget),
          loops_(this->automaton(), linear::Aim::cdfa, linear::claim_of(direction), budget) {}

    /// As `advance_watched`.
    bool run(std::uint64_t work = unlimited_work, std::uint64_t steps = unlimited_work) {
        const auto prove = [this](std::uint64_t allowed) {
            proof_.search_until(allowed);
            loops_.keep_pace(allowed, search().kernel_steps());
        };
        return advance_watched(search(), prove, work, steps);
    }

    Automaton result() {
        run();
        return std::move(*this).finish();
    }

private:
    StabilizationSearch proof_;
    linear::EndlessLoops loops_;
};

/// Whether `challenger` has needed fewer vectors than `leader` to get where it is, or has far
/// shorter ones.
bool shows_promise(WatchedExploration& challenger, const WatchedExploration& leader) {
    constexpr std::size_t notable_part = 8;
    const std::size_t states = leader.automaton().states().size();
    return challenger.depth() > leader.depth_after(challenger.search().table().size()) ||
           challenger.automaton().states().size() < states - states / notable_part;
}

/// Whether `challenger` gets further on the work that `leader` has done. The trial ends early if
/// its first part shows no promise, or if the reduction has made each step far dearer.
/// A challenger that is ahead by then goes on from there, so it is paused, and not given up.
bool overtakes(WatchedExploration& challenger, WatchedExploration& leader) {
    constexpr std::uint64_t first_part = 8;
    constexpr std::uint64_t most_cost = 2;
    const std::uint64_t work = leader.search().work();
    const std::uint64_t steps = most_cost * (work + leader.search().kernel_steps());
    if (challenger.run(work / first_part, steps)) return true;
    if (!shows_promise(challenger, leader)) return false;
    return challenger.run(work, steps) || challenger.depth() > leader.depth();
}

/// Applies `reduction` to the automaton of `leader`, unless that ends first.
///
/// Only a search that has cost as much as the reduction can gain by it. The price is a guess, so
/// the reduction is held to it, and tried again once the search has cost several times as much.
std::optional<Automaton> reduce_when_due(const Reduction& reduction, WatchedExploration& leader,
                                         Budget& budget) {
    constexpr std::uint64_t backing_off = 4;
    std::optional<Automaton> reduced;
    const auto reduce = [&](Budget& part) { reduced = reduction.apply(leader.automaton(), part); };
    std::uint64_t price = reduction.price(leader.automaton());
    while (!leader.run(price) && !try_on_the_side(price, budget, reduce)) price *= backing_off;
    return reduced;
}

}  // namespace

Automaton explore(const Automaton& automaton, Direction direction, Budget& budget) {
    try {
        return WatchedExploration(automaton, direction, budget).result();
    } catch (const LimitReached& reached) {
        if (reached.limit() != Limit::degree_size) throw;
        std::optional<Budget> wider = budget_if_finite(automaton, question_of(direction), budget);
        if (!wider) throw;
        return WatchedExploration(automaton, direction, *wider).result();
    }
}

Automaton explore_reduced(const Automaton& automaton, Direction direction, Budget& budget) {
    const auto start = [&](const Automaton& from) {
        return std::make_unique<WatchedExploration>(from, Direction::forward, budget);
    };
    auto leader = start(facing(automaton, direction, budget));
    try {
        for (const Reduction& reduction : reductions) {
            if (const auto reduced = reduce_when_due(reduction, *leader, budget)) {
                auto challenger = start(*reduced);
                if (overtakes(*challenger, *leader)) leader = std::move(challenger);
            }
        }
    } catch (const LimitReached& reached) {
        // Degrees can outgrow their limit before the simulation is due, though it may be just what
        // keeps them from growing. So it gets a last chance.
        if (reached.limit() != Limit::degree_size) throw;
        std::optional<Automaton> rescued;
        try_on_the_side(last_chance, budget,
                        [&](Budget& part) { rescued = saturate(leader->automaton(), part); });
        if (!rescued) throw;
        leader = start(*rescued);
    }
    return leader->result();
}

std::vector<Vector> reachable_vectors(const Automaton& automaton, Direction direction,
                                      Budget& budget) {
    WatchedExploration exploration(automaton, direction, budget);
    exploration.run();
    const VectorSearch& search = exploration.search();
    std::vector<Vector> vectors = reserved_vector<Vector>(search.size() + 1, budget);
    for (std::uint32_t id = 0; id < search.size(); ++id) {
        vectors.push_back(search.vector(id));
        budget.tick(32 + automaton.states().size());
    }
    if (const auto dead = exploration.dead_state()) vectors.emplace(vectors.begin() + *dead);
    return vectors;
}

Automaton explore_normalized(const Automaton& automaton,
                             const std::function<Vector(const Vector&)>& normalize,
                             Budget& budget) {
    const auto make_kernel = [&](const Automaton& merged) {
        return normalizing_kernel(merged, normalize, budget);
    };
    // One thread, so that `normalize` may keep caches.
    return Exploration(automaton, normalize(automaton.initial()), make_kernel, 1, budget).finish();
}

std::optional<Automaton> explore_avoiding(const Automaton& automaton, Degree unwanted,
                                          Budget& budget) {
    Exploration exploration(automaton, budget);
    const Buffer<Degree>& finals = exploration.search().table().finals;
    while (!exploration.search().done()) {
        const std::size_t seen = finals.size();
        exploration.search().advance();
        if (std::find(finals.begin() + seen, finals.end(), unwanted) != finals.end()) return {};
    }
    Automaton result = std::move(exploration).finish();
    if (unwanted == Degree::zero && result.sink()) return {};
    return result;
}

}  // namespace brzo
