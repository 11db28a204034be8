/// \file
/// What repeating a word does to the paths that read it, in the long run.
#pragma once

#include <brzo/automaton.hpp>

#include <boost/dynamic_bitset.hpp>

#include <span>

namespace brzo {

/// Paths that gain the factor `degree` in every so many turns round a loop.
struct Rate {
    Degree degree = Degree::zero;
    std::uint32_t turns = 1;
};

/// By how much cost a turn `lesser` falls behind `best`. Needs `Lattice::has_real_costs`.
double drift_between(Rate best, Rate lesser, Arithmetic& arithmetic);

/// Whether `rate` falls behind `best`, and by no less than `tolerance` a turn.
bool falls_behind(Rate rate, Rate best, double tolerance, Arithmetic& arithmetic);

/// States that lie on cycles of some word, and the best rate at which each can return to itself.
struct Cycles {
    Rate rate;
    std::vector<State> states;
};

/// The cycles of `word` within `states`, which are in order. Each rate comes once, the best first.
std::vector<Cycles> cycles_by_rate(const Automaton& automaton, std::span<const State> states,
                                   const Word& word, Arithmetic& arithmetic);

/// A word that leads from a set of states to the same set. After very many turns, a path's degree
/// is within a constant factor of what the best cycle that it can take gives.
class Loop {
public:
    /// Some of its states, by their positions.
    using Part = boost::dynamic_bitset<>;

    /// Nothing where no small power of `word` settles which states it connects. `states` are in
    /// order. A rate that is within `tolerance` of the best counts as the best.
    static std::optional<Loop> of(const Automaton& automaton, std::span<const State> states,
                                  const Word& word, double tolerance, Arithmetic& arithmetic);

    /// One turn: the least power of the word whose square connects the same states.
    [[nodiscard]] const Word& word() const { return word_; }
    [[nodiscard]] const std::vector<State>& states() const { return states_; }
    [[nodiscard]] Rate best_rate() const { return best_; }

    /// The states that paths from `sources` reach at the best rate.
    [[nodiscard]] std::vector<State> fastest_from(std::span<const State> sources) const;
    /// The best rate of the paths from `sources` to `targets`. Its degree is zero if there are
    /// none.
    Rate rate_between(std::span<const State> sources, std::span<const State> targets,
                      Arithmetic& arithmetic) const;

    /// Whether all its cycles have one rate, so that it parts no paths.
    [[nodiscard]] bool is_even() const { return is_even_; }
    /// Whether `fastest_from` is the same for both, which have the same states.
    [[nodiscard]] bool acts_like(const Loop& other) const { return fastest_ == other.fastest_; }

private:
    Loop() = default;

    [[nodiscard]] Part part_of(std::span<const State> states) const;

    std::vector<State> states_;
    Word word_;
    /// For each state: where a turn leads, and where turns at the best rate do.
    std::vector<Part> next_;
    std::vector<Part> fastest_;
    /// For each state: the rate of the best cycle that it can go round and return, or zero.
    std::vector<Rate> rates_;
    Rate best_;
    bool is_even_ = true;
};

}  // namespace brzo
