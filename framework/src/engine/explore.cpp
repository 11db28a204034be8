#include <brzo/engine.hpp>

#include "automaton/transform.hpp"
#include "engine/exploration.hpp"
#include "engine/letter_classes.hpp"
#include "engine/reduce.hpp"
#include "engine/stabilization.hpp"

namespace brzo {
namespace {

constexpr std::uint64_t unlimited_work = ~std::uint64_t{0};

Automaton facing(const Automaton& automaton, Direction direction, Budget& budget) {
    return direction == Direction::forward ? automaton : mirror(automaton, budget);
}

Automaton finish(Exploration& exploration, const LetterClasses& classes, const Automaton& model,
                 Budget& budget) {
    Team& team = exploration.team();
    return to_automaton(classes.split(std::move(exploration).finish(), budget), model, team,
                        budget);
}

/// An exploration that meanwhile looks for a proof that it has no end.
class Search {
public:
    Search(const Automaton& automaton, Direction direction, Budget& budget)
        : automaton_(automaton),
          budget_(&budget),
          classes_(facing(automaton, direction, budget), budget),
          exploration_(choose_kernel(classes_.merged(), {}, budget), budget.limits().threads,
                       budget),
          proof_(automaton,
                 direction == Direction::forward ? Question::forward : Question::backward, budget) {
        exploration_.add(classes_.merged().initial());
    }

    [[nodiscard]] const Automaton& automaton() const { return automaton_; }
    [[nodiscard]] const Exploration& exploration() const { return exploration_; }

    /// Goes on until it has done `work` in all. Tells whether it has ended.
    bool run(std::uint64_t work = unlimited_work) {
        // The proof gets a small share of the work, so that it does not slow a run that ends, and
        // a last chance when the run has failed anyway.
        constexpr std::uint64_t share = 32;
        constexpr std::uint64_t last_chance = 100'000'000;
        try {
            while (!exploration_.done() && exploration_.work() < work) {
                exploration_.advance();
                proof_.search_until(exploration_.work() / share);
            }
        } catch (const LimitReached& reached) {
            if (reached.limit() != Limit::states && reached.limit() != Limit::degree_size) throw;
            try {
                proof_.search_until(exploration_.work() / share + last_chance);
            } catch (const LimitReached&) {
                throw LimitReached(reached);
            }
            throw;
        }
        return exploration_.done();
    }

    /// The length of the words that it is at, with a fraction for how many of them it has done.
    [[nodiscard]] double depth() const {
        const Table& table = exploration_.table();
        double levels = 0;
        for (std::uint32_t first = 0, last = 1; first < last; ++levels) {
            if (last > table.size()) {
                return levels + static_cast<double>(table.size() - first) / (last - first);
            }
            std::uint32_t next = last;
            for (auto at = table.first[first]; at < table.first[last]; ++at) {
                next = std::max(next, table.targets[at] + 1);
            }
            first = std::exchange(last, next);
        }
        return levels;
    }

    /// Once it has ended: the number that the dead state gets, if there is one.
    [[nodiscard]] std::optional<std::uint32_t> dead_state() const {
        const Table& table = exploration_.table();
        return found_before_dead(table, table.size(), classes_.merged().letters().size());
    }

    Automaton result() {
        run();
        return finish(exploration_, classes_, automaton_, *budget_);
    }

private:
    Automaton automaton_;
    Budget* budget_;
    LetterClasses classes_;
    Exploration exploration_;
    StabilizationSearch proof_;
};

}  // namespace

Automaton explore(const Automaton& automaton, Direction direction, Budget& budget) {
    return Search(automaton, direction, budget).result();
}

Automaton explore_reduced(const Automaton& automaton, Direction direction, Budget& budget) {
    auto search =
        std::make_unique<Search>(facing(automaton, direction, budget), Direction::forward, budget);
    for (const Reduction& reduction : reductions) {
        if (search->run(reduction.cost(search->automaton()))) break;
        const std::optional<Automaton> reduced = reduction.apply(search->automaton(), budget);
        if (!reduced) continue;
        auto trial = std::make_unique<Search>(*reduced, Direction::forward, budget);
        if (trial->run(search->exploration().work()) || trial->depth() > search->depth()) {
            search = std::move(trial);
        }
    }
    return search->result();
}

std::vector<Vector> reachable_vectors(const Automaton& automaton, Direction direction,
                                      Budget& budget) {
    Search search(automaton, direction, budget);
    search.run();
    const Exploration& exploration = search.exploration();
    std::vector<Vector> vectors = reserved_vector<Vector>(exploration.size() + 1, budget);
    for (std::uint32_t id = 0; id < exploration.size(); ++id) {
        vectors.push_back(exploration.vector(id));
        budget.tick(32 + automaton.states().size());
    }
    if (const auto dead = search.dead_state()) vectors.emplace(vectors.begin() + *dead);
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
    Search search(automaton, Direction::forward, budget);
    const Buffer<Degree>& finals = search.exploration().table().finals;
    for (bool has_ended = false; !has_ended;) {
        const std::size_t seen = finals.size();
        has_ended = search.run(search.exploration().work() + 1);
        if (std::find(finals.begin() + seen, finals.end(), unwanted) != finals.end()) return {};
    }
    Automaton result = search.result();
    if (unwanted == Degree::zero && result.sink()) return {};
    return result;
}

}  // namespace brzo
