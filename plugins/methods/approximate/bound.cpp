#include "bound.hpp"

#include "merging.hpp"
#include "optional.hpp"

#include <brzo/infinity.hpp>
#include <brzo/trace.hpp>

namespace brzo::approximate {
namespace {

/// Rounds together all degrees that no wide gap parts. The states that are left then conflict in
/// pairs. This works at any size, and is exact where the error is small.
std::size_t bound_by_gaps(const Automaton& cdfa, Degree threshold, const Ladder& ladder,
                          Budget& budget) {
    const std::vector<std::uint32_t> first_apart = ladder.first_apart(threshold);
    std::vector<Degree> labels{ladder.degree(0)};
    for (std::uint32_t rank = 1; rank < ladder.size(); ++rank) {
        labels.push_back(first_apart[rank - 1] == rank ? ladder.degree(rank) : labels.back());
    }
    if (labels.back() == labels.front()) return 1;
    const auto label = [&](Degree degree) { return labels[ladder.rank(degree)]; };
    return relabelled(cdfa, label, budget).states().size();
}

/// Splits a set of states by an ending that parts two of them, drops those whose degrees fall
/// between the parts, and goes on with each part. It finds endings that lead far into a large cdfa.
class Splitting {
public:
    Splitting(const Automaton& cdfa, Degree threshold, const Ladder& ladder, Budget& budget)
        : cdfa_(&cdfa),
          ladder_(&ladder),
          first_apart_(ladder.first_apart(threshold)),
          budget_(&budget) {}

    /// The number of parts, once none can be split or a fixed work is done.
    std::size_t count() {
        constexpr std::size_t most_states = 8192;
        constexpr std::uint64_t most_steps = 400'000'000;
        const std::uint64_t end = budget_->steps() + most_steps;
        open_.emplace_back();
        for (const State state : cdfa_->states()) {
            if (index(state) < most_states) open_[0].push_back(state);
        }
        std::size_t single = 0;
        while (!open_.empty() && budget_->steps() < end) {
            std::vector<State>& part = open_.back();
            if (part.size() == 1) {
                open_.pop_back();
                ++single;
            } else if (const std::optional<Word> ending = ending_for(part.front(), part.back())) {
                split_last(*ending);
            } else {
                part.pop_back();
            }
        }
        return single + open_.size();
    }

private:
    [[nodiscard]] State target(State state, Letter letter) const {
        const Transitions moves = cdfa_->transitions(state, letter);
        budget_->tick(32);
        return moves.empty() ? cdfa_->sink().value() : moves[0].target;
    }

    [[nodiscard]] std::uint32_t rank(State state) const {
        return ladder_->rank(cdfa_->final(state));
    }

    /// One that parts the two, if a few random walks on which they stay different find it.
    std::optional<Word> ending_for(State p, State q) {
        constexpr int most_walks = 16;
        constexpr std::size_t longest = 64;
        for (int walk = 0; walk < most_walks; ++walk) {
            Word word;
            for (State one = p, other = q; one != other && word.size() < longest;) {
                const auto [low, high] = std::minmax({rank(one), rank(other)});
                if (high >= first_apart_[low]) return word;
                word.push_back(letter_for(one, other));
                one = target(one, word.back());
                other = target(other, word.back());
            }
        }
        return std::nullopt;
    }

    /// Any that leads the two to different states, if there is one.
    Letter letter_for(State p, State q) {
        const std::uint32_t count = cdfa_->letters().last;
        auto letter = static_cast<std::uint32_t>(random_() % count);
        for (std::uint32_t tried = 0;
             tried < count && target(p, Letter{letter}) == target(q, Letter{letter}); ++tried) {
            letter = (letter + 1) % count;
        }
        return Letter{letter};
    }

    void split_last(const Word& ending) {
        std::map<std::uint32_t, std::vector<State>> by_rank;
        for (const State state : open_.back()) {
            State last = state;
            for (const Letter letter : ending) last = target(last, letter);
            by_rank[rank(last)].push_back(state);
            budget_->tick(16);
        }
        open_.pop_back();
        for (auto at = by_rank.begin(); at != by_rank.end();
             at = by_rank.lower_bound(first_apart_[at->first])) {
            open_.push_back(std::move(at->second));
        }
    }

    const Automaton* cdfa_;
    const Ladder* ladder_;
    std::vector<std::uint32_t> first_apart_;
    Budget* budget_;
    Random random_ = same_random();
    /// Any two states of different parts conflict.
    std::vector<std::vector<State>> open_;
};

/// The size of a large set of states that conflict in pairs. Again and again it forces one in,
/// drops those that do not conflict with that, and fills up at random.
std::size_t large_clique(const std::vector<StateSet>& conflicts, std::size_t enough,
                         Budget& budget) {
    constexpr std::uint64_t most_steps = 50'000'000;
    constexpr std::size_t tries_a_state = 16;
    const std::size_t size = conflicts.size();
    const std::uint64_t end = budget.steps() + most_steps;
    Random random = same_random();
    std::vector<std::size_t> clique;
    std::size_t largest = 1;
    for (std::size_t turn = 0; turn < tries_a_state * size; ++turn) {
        const std::size_t forced = turn == 0 ? 0 : random() % size;
        std::vector<std::size_t> next{forced};
        StateSet open = conflicts[forced];
        for (const std::size_t member : clique) {
            if (!conflicts[forced][member]) continue;
            next.push_back(member);
            open &= conflicts[member];
        }
        while (open.any()) {
            const std::size_t later = open.find_next(turn == 0 ? 0 : random() % size);
            next.push_back(later != StateSet::npos ? later : open.find_first());
            open &= conflicts[next.back()];
        }
        budget.tick(64 + next.size() * (8 + size / 128));
        // A step down now and then leads out of a dead end.
        constexpr unsigned rarely = 64;
        if (next.size() >= clique.size() ||
            (next.size() + 1 == largest && random() % rarely == 0)) {
            clique = std::move(next);
        }
        largest = std::max(largest, clique.size());
        if (largest >= enough || budget.steps() > end) break;
    }
    return largest;
}

/// Looks among the first `most` vectors of `input`, truncated at `threshold`.
std::size_t bound_by_clique(const Automaton& input, Degree threshold, const Rational& error,
                            std::size_t most, std::size_t enough, Budget& budget) {
    const Automaton automaton = truncate(input, threshold, budget);
    const Trace first = trace(automaton, Construction::nerode, most, budget);
    const std::vector<Trace::Row>& rows = first.passes[0].states;
    std::vector<Degree> degrees(rows.size());
    std::ranges::transform(rows, degrees.begin(), &Trace::Row::final);
    const Ladder ladder(automaton.lattice(), degrees, error, budget);
    Table table{automaton.letters().size()};
    for (const Trace::Row& row : rows) {
        table.spans.push_back({ladder.rank(row.final), ladder.rank(row.final)});
        for (const Trace::Move& move : row.next) {
            table.targets.push_back(index(move.target.value_or(State{none})));
        }
    }
    const std::vector<std::uint32_t> first_apart = ladder.first_apart(threshold);
    const auto is_too_wide = [&](Span span) { return span.high >= first_apart[span.low]; };
    return large_clique(conflicts(table, is_too_wide, budget), enough, budget);
}

}  // namespace

std::size_t lower_bound(const Automaton& input, const Automaton& cdfa, Degree threshold,
                        const Ladder& ladder, std::size_t enough, Budget& budget) {
    std::size_t bound = 1;
    const auto raise = [&](const auto& find) {
        return if_it_fits([&] { bound = std::max(bound, find()); });
    };
    raise([&] { return bound_by_gaps(cdfa, threshold, ladder, budget); });
    if (bound >= enough) return bound;
    const std::size_t most = most_table_states(cdfa.letters().size());
    if (cdfa.states().size() > most) {
        raise([&] { return Splitting(cdfa, threshold, ladder, budget).count(); });
    }
    // The true vectors are more than the truncated ones, and offer more words to choose from.
    constexpr std::size_t vectors_a_state = 8;
    const auto vectors = std::min<std::uint64_t>(
        {most, vectors_a_state * cdfa.states().size(), budget.limits().states});
    // Far below the error the degrees are all but true. Where they get too long, it goes less far.
    for (const int times_below : {1024, 8, 1}) {
        const auto by_clique = [&] {
            const Degree floor = threshold_for(input, ladder.error() / times_below);
            return bound_by_clique(input, floor, ladder.error(), vectors, enough, budget);
        };
        if (raise(by_clique)) break;
    }
    return bound;
}

}  // namespace brzo::approximate
