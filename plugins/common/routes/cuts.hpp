#pragma once

#include "common/routes/passes.hpp"

#include <deque>
#include <mutex>

namespace brzo::routes {

/// False where the vectors that `direction` meets are crisp, and so the same in every cut.
bool cuts_have_fewer_vectors(const Automaton& automaton, Direction direction);

/// Where ⊗ is the minimum, a word has degree at least c exactly when the classical automaton of the
/// degrees ≥ c accepts it. The reachable product of those cuts' minimal DFAs is the minimal cdfa.
///
/// Each cut is a race of its own between the usual routes. So that all share one set of cores, each
/// of those is one route that goes from cut to cut, and leaves a cut as soon as any has solved it.
class Cuts {
public:
    /// `levels` are `cut_levels(automaton)`.
    Cuts(Automaton automaton, const std::vector<Degree>& levels, double weight);

    /// Those that read the cuts in one of `directions`. They refer to this object.
    std::vector<Route> routes(const std::vector<Direction>& directions);

private:
    struct Level {
        Level(Degree degree, double weight) : least(degree), reversal(weight) {}

        Degree least;
        Reversal reversal;
        /// The cut, and once it `is_solved` its minimal DFA.
        std::optional<Automaton> automaton;
        std::atomic<bool> is_solved = false;
    };

    using Way = std::function<std::optional<Automaton>(const Automaton&, Reversal&, Budget&)>;

    std::optional<Automaton> go_through(const Way& way, double weight, Budget& budget);
    void solve(Level& level, const Way& way, Budget& budget);
    Automaton cut_of(Level& level, Budget& budget);
    Automaton product(Budget& budget);

    Automaton automaton_;
    double weight_;
    std::deque<Level> levels_;
    /// Guards the levels' automata. A route may be paused for long, so none works while it has
    /// this.
    std::mutex mutex_;
    /// The way that solved the last cut. Cuts are alike, so it gets most of the time for the next.
    std::atomic<const Way*> favourite_ = nullptr;
    std::atomic<bool> is_multiplying_ = false;
};

}  // namespace brzo::routes
