#include "engine/decide/inquiry.hpp"

#include "automaton/transform.hpp"
#include "core/allowance.hpp"
#include "core/stake.hpp"
#include "engine/race/shares.hpp"
#include "lattice/derived.hpp"

#include <list>

namespace brzo {
namespace {

using Verdict = Search::Verdict;

/// A way that is being tried.
struct Attempt {
    explicit Attempt(const Inquiry::Way& own) : way(own), standing{.weight = own.weight} {}

    [[nodiscard]] Word word() const {
        Word word = search ? search->word() : Word{};
        if (way.direction == Direction::backward) std::ranges::reverse(word);
        return word;
    }

    Inquiry::Way way;
    std::unique_ptr<Search> search;
    bool is_pointless = false;
    Stake stake;
    Standing standing;
    /// Its work, each part divided by the share that it had then. The least goes next.
    double clock = 0;
};

class Turns {
public:
    Turns(const Inquiry& inquiry, Budget& budget)
        : inquiry_(&inquiry), budget_(&budget), shortcuts_(inquiry.shortcuts) {
        // Setting a search up takes time too, so the later ones wait for the first to do as much.
        const std::uint64_t size =
            inquiry.left.transition_count() + inquiry.right.transition_count();
        constexpr std::uint64_t setting_up_a_transition = 200;
        for (const Inquiry::Way& way : inquiry.ways) {
            Attempt& attempt = attempts_.emplace_back(way);
            if (attempts_.size() > 1) {
                attempt.clock =
                    static_cast<double>(setting_up_a_transition * size + way.price) / way.weight;
            }
            attempt.stake.make_room = [this, &attempt](auto more) {
                return make_room(attempt, more);
            };
        }
        constexpr std::uint64_t least_price = 100'000;
        constexpr std::uint64_t price_a_transition = 2000;
        price_ = least_price + price_a_transition * size;
    }

    Equivalence run() {
        while (!outcome_.equivalent && !attempts_.empty()) {
            take_turn();
            if (!outcome_.equivalent && work_ > 2 * price_) {
                try_shortcuts(std::exchange(price_, 2 * price_));
            }
        }
        if (!outcome_.equivalent && long_word_) return *long_word_;
        if (!outcome_.equivalent) try_shortcuts(~std::uint64_t{0});
        if (outcome_.equivalent) outcome_.limit.reset();
        return outcome_;
    }

    /// The outcome so far, for when time is up.
    Equivalence give_up(const LimitReached& reached) {
        while (!attempts_.empty()) drop(attempts_.begin());
        outcome_.limit = reached;
        return long_word_.value_or(outcome_);
    }

private:
    std::vector<Standing*> standings() {
        std::vector<Standing*> all;
        for (Attempt& attempt : attempts_) {
            attempt.standing.odds = attempt.stake.odds;
            attempt.standing.bytes = std::max(0.0, static_cast<double>(attempt.stake.bytes));
            all.push_back(&attempt.standing);
        }
        return all;
    }

    void take_turn() {
        const auto attempt = std::ranges::min_element(attempts_, {}, &Attempt::clock);
        const std::vector<double> prospects = prospects_of(standings());
        const double share =
            prospects[static_cast<std::size_t>(std::distance(attempts_.begin(), attempt))] /
            std::ranges::max(prospects);
        try {
            const std::uint64_t work = advance(*attempt);
            attempt->clock += static_cast<double>(work) / share;
            work_ += work;
            if (attempt->is_pointless) drop(attempt);
        } catch (const LimitReached& reached) {
            if (reached.limit() == Limit::seconds) throw;
            drop(attempt);
            outcome_.limit = reached;
        }
    }

    /// Returns the work that it did.
    std::uint64_t advance(Attempt& attempt) {
        const StakeScope scope(attempt.stake);
        std::optional<CutOff>& cut_off = attempt.way.cut_off;
        const auto prepare = [&](const Automaton& side) {
            const Automaton cut = cut_off ? cut_off->apply(side, *budget_) : side;
            return attempt.way.direction == Direction::forward ? cut : mirror(cut, *budget_);
        };
        const std::uint64_t before =
            budget_->steps() + (attempt.search ? attempt.search->work() : 0);
        if (!attempt.search) {
            const Search::Plan plan{cut_off ? std::optional(cut_off->tiny()) : std::nullopt,
                                    attempt.way.wants_shortest_word};
            attempt.search = attempt.way.start(prepare(inquiry_->left), prepare(inquiry_->right),
                                               plan, *budget_);
        }
        attempt.is_pointless = !attempt.search;
        if (attempt.is_pointless) return budget_->steps() - before;
        const Verdict verdict = attempt.search->advance();
        constexpr std::uint64_t work_of_a_turn = 200;
        const std::uint64_t work =
            work_of_a_turn + budget_->steps() + attempt.search->work() - before;
        if (verdict == Verdict::holds) {
            outcome_.equivalent = true;
        } else if (verdict == Verdict::unable) {
            attempt.is_pointless = true;
        } else if (verdict == Verdict::fails && attempt.search->goes_by_length()) {
            outcome_ = describe_failure(attempt.word());
        } else if (verdict != Verdict::open) {
            if (verdict == Verdict::fails) long_word_ = describe_failure(attempt.word());
            attempt.search.reset();
            if (verdict == Verdict::fails) attempt.way.wants_shortest_word = true;
            if (verdict == Verdict::inexact && cut_off) cut_off->lower(*budget_);
        }
        return work;
    }

    void drop(std::list<Attempt>::iterator attempt) {
        if (attempt->search && attempt->search->goes_by_length()) {
            outcome_.agree_below = std::max(outcome_.agree_below, attempt->word().size());
        }
        {
            const StakeScope scope(attempt->stake);
            attempt->search.reset();
        }
        attempts_.erase(attempt);
    }

    bool make_room(Attempt& needy, std::uint64_t more) {
        const std::vector<Standing*> all = standings();
        needy.standing.bytes += static_cast<double>(more);
        const auto leaving =
            std::next(attempts_.begin(), static_cast<std::ptrdiff_t>(least_deserving(all)));
        if (&*leaving == &needy || leaving->standing.bytes == 0) return false;
        drop(leaving);
        return true;
    }

    /// Evaluates `word` afresh on both sides, so that no fault of a search can pass for an answer.
    [[nodiscard]] Equivalence describe_failure(const Word& word) const {
        const Automaton& left = inquiry_->left;
        const Degree own = evaluate(left, word, *budget_);
        const Degree other = evaluate(inquiry_->right, word, *budget_);
        if (own == other ||
            (inquiry_->relation == Relation::at_most && left.lattice()->at_most(own, other))) {
            throw_broken_law(*left.lattice());
        }
        Equivalence failure{.equivalent = false,
                            .word = {},
                            .left_degree = own,
                            .right_degree = other,
                            .limit = {}};
        for (const Letter letter : word) failure.word.push_back(left.alphabet()[index(letter)]);
        return failure;
    }

    /// Each gets `steps`, a part of what the searches have cost. One that comes to its end is done.
    void try_shortcuts(std::uint64_t steps) {
        std::erase_if(shortcuts_, [&](const Inquiry::Shortcut& shortcut) {
            return outcome_.equivalent || try_within(steps, *budget_, [&](Budget& part) {
                       if (shortcut(part)) outcome_.equivalent = true;
                   });
        });
    }

    const Inquiry* inquiry_;
    Budget* budget_;
    std::list<Attempt> attempts_;
    std::vector<Inquiry::Shortcut> shortcuts_;
    std::uint64_t work_ = 0;
    std::uint64_t price_ = 0;
    Equivalence outcome_;
    /// The answer, should the budget run out in the search for a shortest word.
    std::optional<Equivalence> long_word_;
};

}  // namespace

Equivalence Inquiry::decide(Budget& budget) const {
    Turns turns(*this, budget);
    try {
        return turns.run();
    } catch (const LimitReached& reached) {
        return turns.give_up(reached);
    }
}

}  // namespace brzo
