#include "engine/decide/gaps.hpp"

#include "engine/decide/transducers.hpp"
#include "engine/reduce/push.hpp"

#include <brzo/outputs.hpp>
#include <brzo/weighted.hpp>

#include <cmath>

namespace brzo {
namespace {

constexpr double boundless = std::numeric_limits<double>::infinity();

/// A gap that just meets its bound must not seem to pass it by a rounding error.
constexpr double leniency = 1 + 1e-6;

/// Bellman and Ford's search for longest paths, on pairs of states, where a step counts its gap
/// less the rate. It runs for both signs of the gap at once. A cycle that gains is simply followed
/// until a word shows it.
class GapSearch {
public:
    /// Pushing first is exact, and leaves small gaps to add up however the degrees were spread.
    GapSearch(const Automaton& left, const Automaton& right, double rate, Budget& budget)
        : left_(push_deterministic(left, budget)),
          right_(push_deterministic(right, budget)),
          rate_(rate),
          arithmetic_(*left.lattice(), budget),
          pairs_(budget) {}

    std::optional<Word> run() {
        const auto start = [](const Automaton& side) {
            const Vector& initial = side.initial();
            return initial.empty() ? missing : Transition{{}, initial[0].state, initial[0].degree};
        };
        offer(no_parent, start(left_), start(right_));
        for (std::uint32_t id = 0; id < paths_.size(); ++id) {
            const Path path = paths_[id];
            const Pair pair = pairs_[path.pair];
            if (pair.highest != id && pair.lowest != id) continue;
            const Degree own = pair.first == dead ? Degree::zero : left_.final(pair.first);
            const Degree other = pair.second == dead ? Degree::zero : right_.final(pair.second);
            if ((own != Degree::zero || other != Degree::zero) &&
                is_beyond(path.gap + gap_between(own, other, arithmetic_), rate_, path.length)) {
                return word_to(id, paths_, path.length);
            }
            expand(id, pair);
        }
        // Up to this, what a sum of doubles loses is within the leniency.
        constexpr double most_rates = 0x1p28;
        if (widest_ > most_rates * rate_) throw Blurred();
        return std::nullopt;
    }

private:
    static constexpr State dead{~0U};
    /// After all letters.
    static constexpr Transition missing{Letter{~0U}, dead, Degree::zero};

    struct Pair {
        State first;
        State second;
        /// The paths to it that have used most of the bound, for each sign.
        std::uint32_t highest;
        std::uint32_t lowest;
    };

    struct Path {
        std::uint32_t pair;
        std::uint32_t parent;
        Letter letter;
        std::uint32_t length;
        double gap;
    };

    void expand(std::uint32_t id, Pair pair) {
        Transitions own = pair.first == dead ? Transitions{} : left_.transitions(pair.first);
        Transitions other = pair.second == dead ? Transitions{} : right_.transitions(pair.second);
        const auto front = [](const Transitions& row) { return row.empty() ? missing : row[0]; };
        while (!own.empty() || !other.empty()) {
            const Letter letter = std::min(front(own).letter, front(other).letter);
            const auto take = [&](Transitions& row) {
                return front(row).letter == letter ? row.source[row.first++] : missing;
            };
            offer(id, take(own), take(other));
        }
    }

    void offer(std::uint32_t parent, Transition own, Transition other) {
        arithmetic_.budget().tick(64);
        const auto id = static_cast<std::uint32_t>(paths_.size());
        const auto [number, is_new] = pairs_.insert({own.target, other.target, id, id});
        Path path{number, parent, std::min(own.letter, other.letter), 0, 0};
        if (parent != no_parent) path.length = paths_[parent].length + 1;
        // With one side dead, any ending shows a difference.
        if (own.target != dead && other.target != dead) {
            path.gap = gap_between(own.degree, other.degree, arithmetic_) +
                       (parent != no_parent ? paths_[parent].gap : 0);
        }
        widest_ = std::max(widest_, std::abs(path.gap));
        Pair& pair = pairs_[number];
        if (!is_new) {
            const auto beats = [&](const Path& known, double sign) {
                return sign * (path.gap - known.gap) >
                       leniency * rate_ * (static_cast<double>(path.length) - known.length);
            };
            if (beats(paths_[pair.highest], 1)) pair.highest = id;
            if (beats(paths_[pair.lowest], -1)) pair.lowest = id;
            if (pair.highest != id && pair.lowest != id) return;
        }
        paths_.push_back(path);
        arithmetic_.budget().count_states(paths_.size());
    }

    Automaton left_;
    Automaton right_;
    double rate_;
    Arithmetic arithmetic_;
    PairTable<Pair> pairs_;
    Buffer<Path> paths_;
    double widest_ = 0;
};

/// Between the weights of equal strings, unless one side lacks a string.
double widest_gap(std::span<const Outputs::Term> own, std::span<const Outputs::Term> other,
                  const Lattice& weights, Budget& budget) {
    constexpr auto string = &Outputs::Term::string;
    if (!std::ranges::equal(own, other, {}, string, string)) return boundless;
    Arithmetic arithmetic(weights, budget);
    double widest = 0;
    for (std::size_t at = 0; at < own.size(); ++at) {
        const double gap = gap_between(own[at].weight, other[at].weight, arithmetic);
        if (std::abs(gap) > std::abs(widest)) widest = gap;
    }
    return widest;
}

}  // namespace

double gap_between(Degree x, Degree y, Arithmetic& arithmetic) {
    if (x == y) return 0;
    if (x == Degree::zero || y == Degree::zero) return boundless;
    const Lattice& lattice = arithmetic.lattice();
    if (const Outputs* const outputs = lattice.outputs()) {
        return widest_gap(outputs->terms(x), outputs->terms(y), *outputs->weights(),
                          arithmetic.budget());
    }
    // An exact quotient keeps the gap between costs that are too large for a double to tell apart.
    if (lattice.laws().chain) {
        const bool is_worse = arithmetic.less_or_equal(x, y);
        if (const auto ratio = is_worse ? arithmetic.divide(x, y) : arithmetic.divide(y, x)) {
            return is_worse ? lattice.real_cost(*ratio) : -lattice.real_cost(*ratio);
        }
    }
    return lattice.real_cost(x) - lattice.real_cost(y);
}

bool is_beyond(double gap, double rate, std::size_t length) {
    return std::abs(gap) > leniency * rate * static_cast<double>(length + 1);
}

std::optional<Word> word_with_gap(const Automaton& left, const Automaton& right, double rate,
                                  Budget& budget) {
    if (left.lattice()->outputs() != nullptr) {
        if (std::optional<Word> input = input_written_apart(left, right, budget)) return input;
    }
    return GapSearch(weights_alone(left, budget), weights_alone(right, budget), rate, budget).run();
}

WordsByLength::WordsByLength(const Automaton& left, const Automaton& right, double rate,
                             Budget& budget)
    : left_(left),
      right_(right),
      rate_(rate),
      arithmetic_(*left.lattice(), budget),
      vectors_(budget),
      visits_(budget) {
    visits_.insert({vectors_.insert(left.initial()).first, vectors_.insert(right.initial()).first,
                    no_parent, Letter{}, 0});
}

Vector WordsByLength::vector_of(std::uint32_t id) const {
    return {vectors_[id].begin(), vectors_[id].end()};
}

std::optional<Word> WordsByLength::search_for(std::uint64_t steps) {
    Budget& budget = arithmetic_.budget();
    for (const std::uint64_t end = budget.steps() + steps; !done() && budget.steps() < end;) {
        const std::uint32_t id = next_;
        const Visit visit = visits_[id];
        const Vector own = vector_of(visit.first);
        const Vector other = vector_of(visit.second);
        for (const Letter letter : left_.letters()) {
            visits_.insert({vectors_.insert(step(left_, own, letter, arithmetic_)).first,
                            vectors_.insert(step(right_, other, letter, arithmetic_)).first, id,
                            letter, visit.length + 1});
            budget.tick(128);
        }
        budget.count_states(visits_.size());
        const double gap = gap_between(final_degree(left_, own, arithmetic_),
                                       final_degree(right_, other, arithmetic_), arithmetic_);
        ++next_;
        if (is_beyond(gap, rate_, visit.length)) return word_to(id, visits_, visit.length);
    }
    return std::nullopt;
}

}  // namespace brzo
