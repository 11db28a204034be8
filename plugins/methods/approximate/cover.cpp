/// \file
/// Merging sends all words of a state to one class. A smaller table may have to part them, so here
/// a state of the result *covers* a set of wanted states, and these sets may overlap. Intervals
/// that meet in pairs have a common point, so a set can be covered unless two of it conflict.
///
/// The search drops a few states from its best table, and completes it greedily.
#include "cover.hpp"

namespace brzo::approximate {
namespace {

class CoverSearch {
public:
    CoverSearch(const Table& start, const Table& wanted, const Ladder& ladder, Budget& budget)
        : wanted_(&wanted),
          letters_(wanted.letters),
          conflicts_(conflicts(
              wanted, [&](Span span) { return !ladder.fits(span); }, budget)),
          budget_(&budget),
          best_(start),
          covered_(start.size()) {}

    Table run(std::size_t fewest) && {
        constexpr std::uint64_t most_steps = 200'000'000;
        constexpr std::size_t tries_a_state = 100;
        const std::uint64_t end = budget_->steps() + most_steps;
        for (std::size_t idle = 0; idle < tries_a_state * best_.size(); ++idle) {
            if (best_.size() <= fewest || budget_->steps() > end) break;
            const std::uint32_t before = best_.size();
            loosen();
            if (complete()) keep();
            if (best_.size() < before) idle = 0;
        }
        return std::move(best_);
    }

private:
    std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(random_() % bound); }

    /// Begins anew from the best table, without the transitions into a few of its states.
    void loosen() {
        constexpr std::size_t most_dropped = 3;
        targets_ = best_.targets;
        for (std::uint32_t count = 1 + below(most_dropped); count > 0; --count) {
            std::ranges::replace(targets_, below(best_.size()), none);
        }
        covered_.resize(best_.size());
        for (std::vector<std::uint32_t>& states : covered_) states.clear();
        in_use_.clear();
        budget_->tick(8 * targets_.size());
        pending_.assign(1, {0, 0});
        spread();
    }

    /// Gives each state in use all its transitions. Fails where that takes more than the best has.
    bool complete() {
        for (std::size_t done = 0; done < in_use_.size();) {
            const std::uint32_t state = in_use_[done++];
            for (std::size_t letter = 0; letter < letters_; ++letter) {
                if (targets_[state * letters_ + letter] == none && !connect(state, letter)) {
                    return false;
                }
            }
        }
        return true;
    }

    /// To any state in use that can take it, and else to another.
    bool connect(std::uint32_t state, std::size_t letter) {
        const std::size_t count = in_use_.size();
        for (std::size_t at = 0, first = below(count); at < count; ++at) {
            if (try_transition(state, letter, in_use_[(first + at) % count])) return true;
        }
        for (std::uint32_t spare = 0; spare < covered_.size(); ++spare) {
            if (!covered_[spare].empty()) continue;
            std::fill_n(&targets_[spare * letters_], letters_, none);
            return try_transition(state, letter, spare);
        }
        return false;
    }

    bool try_transition(std::uint32_t state, std::size_t letter, std::uint32_t target) {
        targets_[state * letters_ + letter] = target;
        pending_.clear();
        for (const std::uint32_t own : covered_[state]) {
            pending_.emplace_back(target, wanted_->target(own, letter));
        }
        budget_->tick(8 + 2 * pending_.size());
        if (spread()) return true;
        targets_[state * letters_ + letter] = none;
        return false;
    }

    /// Covers the pending pairs, and those that transitions lead to from them. If that ends in a
    /// conflict, it changes nothing.
    bool spread() {
        trail_.clear();
        for (std::size_t at = 0; at < pending_.size(); ++at) {
            const auto [state, own] = pending_[at];
            std::vector<std::uint32_t>& others = covered_[state];
            const StateSet& foes = conflicts_[own];
            const auto met = std::ranges::find_if(others, [&, own = own](std::uint32_t other) {
                return other == own || foes[other];
            });
            budget_->tick(8 + 2 * static_cast<std::size_t>(met - others.begin()));
            if (met != others.end()) {
                if (*met == own) continue;
                take_back();
                return false;
            }
            if (others.empty()) in_use_.push_back(state);
            others.push_back(own);
            trail_.push_back(state);
            for (std::size_t letter = 0; letter < letters_; ++letter) {
                const std::uint32_t target = targets_[state * letters_ + letter];
                if (target != none) pending_.emplace_back(target, wanted_->target(own, letter));
            }
            budget_->tick(8 + 4 * letters_);
        }
        return true;
    }

    /// Undoes the last `spread`.
    void take_back() {
        for (; !trail_.empty(); trail_.pop_back()) {
            covered_[trail_.back()].pop_back();
            if (covered_[trail_.back()].empty()) in_use_.pop_back();
        }
    }

    void keep() {
        std::vector<std::uint32_t> numbers(covered_.size());
        for (std::uint32_t at = 0; at < in_use_.size(); ++at) numbers[in_use_[at]] = at;
        best_ = {letters_};
        for (const std::uint32_t state : in_use_) {
            Span& span = best_.spans.emplace_back();
            for (const std::uint32_t own : covered_[state]) span = span.with(wanted_->spans[own]);
            for (std::size_t letter = 0; letter < letters_; ++letter) {
                best_.targets.push_back(numbers[targets_[state * letters_ + letter]]);
            }
            budget_->tick(8 + 2 * covered_[state].size() + 4 * letters_);
        }
    }

    const Table* wanted_;
    std::size_t letters_;
    std::vector<StateSet> conflicts_;
    Budget* budget_;
    Random random_ = same_random();
    Table best_;

    /// The table in hand, in which transitions may be missing, and what each state covers.
    std::vector<std::uint32_t> targets_;
    std::vector<std::vector<std::uint32_t>> covered_;
    /// The states that cover any, in order of arrival.
    std::vector<std::uint32_t> in_use_;
    /// Of the last `spread`: pairs of a state and a wanted one, and the states that have gained.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pending_;
    std::vector<std::uint32_t> trail_;
};

}  // namespace

Table shrink(const Table& start, const Table& wanted, const Ladder& ladder, std::size_t fewest,
             Budget& budget) {
    return CoverSearch(start, wanted, ladder, budget).run(fewest);
}

}  // namespace brzo::approximate
