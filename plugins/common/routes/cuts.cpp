#include "common/routes/cuts.hpp"

#include <brzo/cuts.hpp>

#include <algorithm>

namespace brzo::routes {

bool cuts_have_fewer_vectors(const Automaton& automaton, Direction direction) {
    const auto is_fuzzy = [](Degree degree) { return degree != Degree::one; };
    const Vector start =
        direction == Direction::forward ? automaton.initial() : final_vector(automaton);
    if (std::ranges::any_of(start, is_fuzzy, &Entry::degree)) return true;
    for (const State state : automaton.states()) {
        for (const Transition transition : automaton.transitions(state)) {
            if (is_fuzzy(transition.degree)) return true;
        }
    }
    return false;
}

Cuts::Cuts(Automaton automaton, const std::vector<Degree>& levels, double weight)
    : automaton_(std::move(automaton)), weight_(weight) {
    for (const Degree least : levels) levels_.emplace_back(least, weight);
}

std::vector<Route> Cuts::routes(const std::vector<Direction>& directions) {
    std::vector<Route> all;
    const auto add = [&](Direction direction, double share, const Way& way) {
        if (std::ranges::count(directions, direction) == 0) return;
        const double weight = weight_ * share;
        all.push_back({"cuts", std::bind_front(&Cuts::go_through, this, way, weight), weight});
    };
    const auto reversed = [](Reversal::By way) {
        return [way](const Automaton& cut, Reversal& reversal, Budget& budget) {
            return reversal(way, cut, budget);
        };
    };
    add(Direction::forward, 1, [](const Automaton& cut, Reversal& /*reversal*/, Budget& budget) {
        const std::optional<Automaton> dfa = forward(cut, budget);
        return dfa ? minimize(*dfa, budget) : dfa;
    });
    add(Direction::backward, 1, reversed(Reversal::By::exploring));
    add(Direction::forward, minor,
        [](const Automaton& cut, Reversal& /*reversal*/, Budget& budget) {
            return learning(cut, budget);
        });
    add(Direction::backward, minor / 4, reversed(Reversal::By::learning));
    return all;
}

std::optional<Automaton> Cuts::go_through(const Way& way, double weight, Budget& budget) {
    std::optional<LimitReached> limit;
    for (Level& level : levels_) {
        set_route_weight(weight);
        if (const Way* const favourite = favourite_) {
            set_route_weight(favourite == &way ? weight_ : minor * weight);
        }
        try {
            solve(level, way, budget);
        } catch (const LimitReached& reached) {
            // Another way may solve this cut, and this way may be the only one for the next.
            if (reached.limit() != Limit::states) throw;
            limit = reached;
        }
    }
    if (!std::ranges::all_of(levels_, [](const Level& level) { return level.is_solved.load(); })) {
        if (limit) throw LimitReached(*limit);
        return std::nullopt;
    }
    if (is_multiplying_.exchange(true)) return std::nullopt;
    // The product is the result, so it is sure to end.
    constexpr double last_step = 4;
    set_route_weight(std::max(last_step * weight_, last_step));
    try {
        return product(budget);
    } catch (...) {
        is_multiplying_ = false;  // The race starts it again if others took its memory.
        throw;
    }
}

void Cuts::solve(Level& level, const Way& way, Budget& budget) {
    if (level.is_solved) return;
    struct Solved {};
    Budget watched = budget.share(budget.limits().threads, [&] {
        if (level.is_solved) throw Solved{};
    });
    try {
        const std::optional<Automaton> dfa = way(cut_of(level, watched), level.reversal, watched);
        const std::scoped_lock lock(mutex_);
        if (!dfa || level.is_solved) return;
        level.automaton = dfa;
        favourite_ = &way;
        level.is_solved = true;
    } catch (const Solved&) {  // NOLINT(bugprone-empty-catch): on to the next cut
    }
}

Automaton Cuts::cut_of(Level& level, Budget& budget) {
    std::unique_lock lock(mutex_);
    if (level.automaton) return *level.automaton;
    lock.unlock();
    const Automaton cut = crisp_cut(automaton_, level.least, budget);
    lock.lock();
    if (!level.automaton) level.automaton = cut;
    return cut;
}

Automaton Cuts::product(Budget& budget) {
    std::vector<Cut> cuts;
    cuts.reserve(levels_.size());
    for (Level& level : levels_) cuts.push_back({level.least, cut_of(level, budget)});
    return join_cuts(automaton_, cuts, budget);
}

}  // namespace brzo::routes
