#include "engine/infinity/lassos.hpp"

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/allowance.hpp"
#include "core/sort.hpp"

#include <bit>

namespace brzo {
namespace {

/// Turns until the sets of states repeat (Brent), and takes a whole period for the loop.
Lasso settle(const Automaton& automaton, const Word& before, const Word& word, Budget& budget) {
    const Turns turns(automaton, word, budget);
    StateSet states = Turns(automaton, before, budget).after(initial_states(automaton));
    StateSet anchor = states;
    std::size_t count = 0;
    std::size_t period = 0;
    for (;;) {
        const StateSet last = std::exchange(states, turns.after(states));
        // A set that only grows may do so for long, and its end is quicker to find.
        if (std::ranges::includes(states, last)) return {before, word, turns.closure(states), {}};
        ++count;
        ++period;
        if (states == anchor) break;
        if (!std::has_single_bit(count)) continue;
        anchor = states;
        period = 0;
    }
    for (; count % period != 0; ++count) states = turns.after(std::move(states));
    Lasso lasso{before, {}, std::move(states), {}};
    while (period-- > 0) lasso.loop.insert(lasso.loop.end(), word.begin(), word.end());
    return lasso;
}

}  // namespace

LassoSearch::LassoSearch(Automaton automaton, std::uint64_t allowances, Budget& budget)
    : automaton_(std::move(automaton)),
      budget_(&budget),
      access_(automaton_, initial_states(automaton_), budget),
      targets_(automaton_.letters().size()),
      allowances_(allowances),
      allowance_(256 * (1024 + automaton_.states().size() + automaton_.transition_count())) {
    const std::vector<std::uint32_t> components = strong_components(automaton_, budget);
    for (const State source : access_.reached()) {
        for (const auto [letter, target, degree] : automaton_.transitions(source)) {
            budget.tick(8);
            if (components[index(source)] != components[index(target)]) continue;
            targets_[index(letter)].push_back(target);
            if (degree != Degree::one) fuzzy_.push_back({source, letter, target});
        }
    }
    for (const Letter letter : automaton_.letters()) {
        StateSet& targets = targets_[index(letter)];
        sort_within(targets.begin(), targets.end(), std::less{}, budget);
        targets.erase(std::ranges::unique(targets).begin(), targets.end());
        if (!targets.empty()) letters_.push_back(letter);
    }
    if (fuzzy_.empty()) round_.reset();
}

bool LassoSearch::search_until(std::uint64_t work, const Examine& examine) {
    // A loop cannot be paused. Few use up their allowance, so that need only be near the share.
    constexpr std::uint64_t leeway = 8;
    // The words are far more, and paths mostly drift apart on one of them.
    constexpr std::uint64_t favour = 4;
    bool is_found = false;
    while (!is_found && round_ && work_ < work && allowance_ / leeway <= work) {
        Round& round = *round_;
        const bool has_word = round.length == 0 || letters_.size() > 1;
        const bool has_cycle = round.next_edge < fuzzy_.size();
        if ((!has_word && !has_cycle) ||
            round.work_on_words + round.work_on_cycles >= allowances_ * allowance_) {
            end_round();
            continue;
        }
        const bool is_word =
            has_word && (!has_cycle || round.work_on_words <= favour * round.work_on_cycles);
        std::uint64_t spent = allowance_;
        const bool has_ended = try_on_the_side(allowance_, *budget_, [&](Budget& part) {
            const std::uint64_t start = part.steps();
            is_found = try_loop(is_word ? next_word() : next_cycle(part), examine, part);
            spent = 1024 + part.steps() - start;
        });
        round.has_dropped = round.has_dropped || !has_ended;
        (is_word ? round.work_on_words : round.work_on_cycles) += spent;
        work_ += spent;
        budget_->tick(spent);
    }
    return is_found;
}

void LassoSearch::end_round() {
    // About a second. Without a bound, it could keep a run waiting that has met its limit.
    constexpr std::uint64_t most_allowance = 1 << 30;
    allowance_ *= 4;
    const bool goes_on = round_ && round_->has_dropped && allowance_ <= most_allowance;
    round_ = goes_on ? std::optional(Round{}) : std::nullopt;
}

/// The rotations and powers of a word have the same cycles, so these are Lyndon words (Duval).
Word LassoSearch::next_word() {
    Round& round = round_.value();
    std::vector<std::size_t>& digits = round.digits;
    do {
        if (digits.empty()) {
            ++round.length;
            digits.push_back(0);
            continue;
        }
        for (std::size_t at = 0; digits.size() < round.length; ++at) digits.push_back(digits[at]);
        while (!digits.empty() && digits.back() + 1 == letters_.size()) digits.pop_back();
        if (!digits.empty()) ++digits.back();
    } while (digits.size() != round.length);
    Word word;
    for (const std::size_t digit : digits) word.push_back(letters_[digit]);
    return word;
}

Word LassoSearch::next_cycle(Budget& budget) {
    const Edge edge = fuzzy_[round_.value().next_edge++];
    budget.tick(64 * automaton_.states().size());
    Word word = AccessWords(automaton_, {&edge.target, 1}, budget).to(edge.source);
    word.insert(word.begin(), edge.letter);
    return word;
}

/// Comes to each cycle of `word` by a shortest way, unless an earlier lasso has passed through it.
bool LassoSearch::try_loop(const Word& word, const Examine& examine, Budget& budget) const {
    const StateSet core = Turns(automaton_, word, budget).core(targets_[index(word.back())]);
    for (StateSet left = core; !left.empty();) {
        const State nearest =
            std::ranges::min(left, {}, [&](State state) { return access_.length(state); });
        Lasso lasso = settle(automaton_, access_.to(nearest), word, budget);
        std::ranges::set_intersection(core, lasso.states, std::back_inserter(lasso.core));
        if (examine(lasso, budget)) return true;
        budget.tick(8 * core.size());
        left = without(left, lasso.states);
        std::erase(left, nearest);
    }
    return false;
}

}  // namespace brzo
