/// \file
/// The ways to run Nerode's construction that `engine.hpp` offers.
#include <brzo/engine.hpp>

#include "automaton/transform.hpp"
#include "engine/explore/construction.hpp"
#include "engine/infinity/stabilization.hpp"
#include "engine/reduce/reductions.hpp"

namespace brzo {
namespace {

constexpr std::uint64_t unlimited_work = ~std::uint64_t{0};

Automaton facing(const Automaton& automaton, Direction direction, Budget& budget) {
    return direction == Direction::forward ? automaton : mirror(automaton, budget);
}

/// A construction that meanwhile looks for a proof that it has no end.
class WatchedConstruction : public Construction {
public:
    WatchedConstruction(const Automaton& automaton, Direction direction, Budget& budget)
        : Construction(facing(automaton, direction, budget), budget),
          proof_(automaton,
                 direction == Direction::forward ? Question::forward : Question::backward, budget) {
    }

    /// Goes on until it has done `work` in all. Tells whether it has ended.
    bool run(std::uint64_t work = unlimited_work) {
        // The proof gets a small share of the work, so that it does not slow a run that ends, and
        // a last chance when the run has failed anyway.
        constexpr std::uint64_t share = 32;
        constexpr std::uint64_t last_chance = 100'000'000;
        try {
            while (!search().done() && search().work() < work) {
                search().advance();
                proof_.search_until(search().work() / share);
            }
        } catch (const LimitReached& reached) {
            if (reached.limit() != Limit::states && reached.limit() != Limit::degree_size) throw;
            try {
                proof_.search_until(search().work() / share + last_chance);
            } catch (const LimitReached&) {
                throw LimitReached(reached);
            }
            throw;
        }
        return search().done();
    }

    Automaton result() {
        run();
        return std::move(*this).finish();
    }

private:
    StabilizationSearch proof_;
};

/// Whether `challenger` gets further on the work that `leader` has done.
bool overtakes(WatchedConstruction& challenger, WatchedConstruction& leader) {
    return challenger.run(leader.search().work()) || challenger.depth() > leader.depth();
}

}  // namespace

Automaton explore(const Automaton& automaton, Direction direction, Budget& budget) {
    return WatchedConstruction(automaton, direction, budget).result();
}

Automaton explore_reduced(const Automaton& automaton, Direction direction, Budget& budget) {
    const auto start = [&](const Automaton& from) {
        return std::make_unique<WatchedConstruction>(from, Direction::forward, budget);
    };
    auto leader = start(facing(automaton, direction, budget));
    for (const Reduction& reduction : reductions) {
        // Only a search that has cost as much as the reduction can gain by it.
        const bool has_ended = leader->run(reduction.price(leader->automaton()));
        if (has_ended) break;
        if (const auto reduced = reduction.apply(leader->automaton(), budget)) {
            auto challenger = start(*reduced);
            if (overtakes(*challenger, *leader)) leader = std::move(challenger);
        }
    }
    return leader->result();
}

std::vector<Vector> reachable_vectors(const Automaton& automaton, Direction direction,
                                      Budget& budget) {
    WatchedConstruction construction(automaton, direction, budget);
    construction.run();
    const VectorSearch& search = construction.search();
    std::vector<Vector> vectors = reserved_vector<Vector>(search.size() + 1, budget);
    for (std::uint32_t id = 0; id < search.size(); ++id) {
        vectors.push_back(search.vector(id));
        budget.tick(32 + automaton.states().size());
    }
    if (const auto dead = construction.dead_state()) vectors.emplace(vectors.begin() + *dead);
    return vectors;
}

Automaton explore_normalized(const Automaton& automaton,
                             const std::function<Vector(const Vector&)>& normalize,
                             Budget& budget) {
    const auto make_kernel = [&](const Automaton& merged) {
        return normalizing_kernel(merged, normalize, budget);
    };
    // One thread, so that `normalize` may keep caches.
    return Construction(automaton, normalize(automaton.initial()), make_kernel, 1, budget).finish();
}

std::optional<Automaton> explore_avoiding(const Automaton& automaton, Degree unwanted,
                                          Budget& budget) {
    Construction construction(automaton, budget);
    const Buffer<Degree>& finals = construction.search().table().finals;
    while (!construction.search().done()) {
        const std::size_t seen = finals.size();
        construction.search().advance();
        if (std::find(finals.begin() + seen, finals.end(), unwanted) != finals.end()) return {};
    }
    Automaton result = std::move(construction).finish();
    if (unwanted == Degree::zero && result.sink()) return {};
    return result;
}

}  // namespace brzo
