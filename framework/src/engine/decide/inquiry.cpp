#include "engine/decide/inquiry.hpp"

#include "automaton/transform.hpp"
#include "core/allowance.hpp"
#include "engine/race/shares.hpp"
#include "lattice/derived.hpp"

#include <list>

namespace brzo {
namespace {

using Verdict = Search::Verdict;

/// More steps than any run takes.
constexpr std::uint64_t unlimited = std::uint64_t{1} << 62U;

struct RunningRoute : Standing {
    RunningRoute(const Inquiry& own_inquiry, const Inquiry::Route& own)
        : Standing{.weight = own_inquiry.weight * own.weight}, inquiry(&own_inquiry), given(own) {}

    [[nodiscard]] Word word() const {
        Word word = search ? search->word() : Word{};
        if (given.direction == Direction::backward) std::ranges::reverse(word);
        return word;
    }

    const Inquiry* inquiry;
    Inquiry::Route given;
    std::unique_ptr<Search> search;
    bool is_pointless = false;
    bool has_proof = false;
    /// Its work, each part divided by the share that it had then. The least goes next.
    double clock = 0;
};

class Turns {
public:
    Turns(const Inquiry& inquiry, Budget& budget) : inquiry_(&inquiry), budget_(&budget) {
        enlist(inquiry, 0);
        constexpr std::uint64_t least_price = 100'000;
        constexpr std::uint64_t price_a_transition = 2000;
        price_ = least_price + price_a_transition * size();
    }

    Equivalence run() {
        while (!outcome_.equivalent && !routes_.empty()) {
            take_turn();
            if (!outcome_.equivalent && work_ > 2 * price_) {
                try_shortcuts(std::exchange(price_, 2 * price_));
                split();
            }
            if (routes_.empty()) split();
        }
        if (!outcome_.equivalent && long_word_) return *long_word_;
        if (!outcome_.equivalent) try_shortcuts(unlimited);
        if (outcome_.equivalent) outcome_.limit.reset();
        return outcome_;
    }

    /// The outcome so far, for when time is up.
    Equivalence give_up(const LimitReached& reached) {
        while (!routes_.empty()) drop(routes_.front());
        outcome_.limit = reached;
        return long_word_.value_or(outcome_);
    }

private:
    struct Shortcut {
        const Inquiry* inquiry;
        Inquiry::Shortcut proves;
    };

    [[nodiscard]] std::uint64_t size() const {
        return inquiry_->left.transition_count() + inquiry_->right.transition_count();
    }

    void enlist(const Inquiry& inquiry, double now) {
        // Setting a search up takes time too, so the later ones wait for the first to do as much.
        constexpr std::uint64_t setting_up_a_transition = 200;
        for (const Inquiry::Route& given : inquiry.routes) {
            RunningRoute& route = routes_.emplace_back(inquiry, given);
            if (routes_.size() > 1) {
                const std::uint64_t price = setting_up_a_transition * size() + given.price;
                route.clock = now + static_cast<double>(price) / route.weight;
            }
            route.make_room = [this, &route](auto more) { return make_room(route, more); };
        }
        for (const Inquiry::Shortcut& proves : inquiry.shortcuts) {
            shortcuts_.push_back({&inquiry, proves});
        }
    }

    void split() {
        if (outcome_.equivalent || !inquiry_->split || std::exchange(has_split_, true)) return;
        try_on_the_side(unlimited, *budget_, [&](Budget& part) { parts_ = inquiry_->split(part); });
        const double now = routes_.empty() ? 0 : next_route()->clock;
        for (const Inquiry& part : parts_) enlist(part, now);
    }

    /// Ends all work on `inquiry`.
    void dismiss(const Inquiry* inquiry) {
        for (auto next = routes_.begin(); next != routes_.end();) {
            if (RunningRoute& route = *next++; route.inquiry == inquiry) drop(route);
        }
        shortcuts_.remove_if([&](const Shortcut& own) { return own.inquiry == inquiry; });
    }

    void note_proof(const Inquiry* inquiry) {
        if (inquiry == inquiry_ || ++proved_parts_ == parts_.size()) {
            outcome_.equivalent = true;
        } else {
            dismiss(inquiry);
        }
    }

    std::list<RunningRoute>::iterator next_route() {
        return std::ranges::min_element(routes_, {}, &RunningRoute::clock);
    }

    std::vector<Standing*> field() {
        std::vector<Standing*> all;
        for (RunningRoute& route : routes_) all.push_back(&route);
        return all;
    }

    void take_turn() {
        const auto next = next_route();
        const std::vector<double> prospects = prospects_of(field());
        const double share =
            prospects[static_cast<std::size_t>(std::distance(routes_.begin(), next))] /
            std::ranges::max(prospects);
        RunningRoute& route = *next;
        try {
            const std::uint64_t work = advance(route);
            route.clock += static_cast<double>(work) / share;
            work_ += work;
            if (route.has_proof) {
                note_proof(route.inquiry);
            } else if (long_word_ && route.inquiry != inquiry_) {
                for (const Inquiry& part : parts_) dismiss(&part);
            } else if (route.is_pointless) {
                drop(route);
            }
        } catch (const LimitReached& reached) {
            if (reached.limit() == Limit::seconds) throw;
            drop(route);
            outcome_.limit = reached;
        }
    }

    /// Returns the work that it did.
    std::uint64_t advance(RunningRoute& route) {
        const StandingScope scope(route);
        std::optional<CutOff>& cut_off = route.given.cut_off;
        const auto prepare = [&](const Automaton& side) {
            const Automaton cut = cut_off ? cut_off->apply(side, *budget_) : side;
            return route.given.direction == Direction::forward ? cut : mirror(cut, *budget_);
        };
        const std::uint64_t before = budget_->steps() + (route.search ? route.search->work() : 0);
        if (!route.search) {
            const Search::Plan plan{cut_off ? std::optional(cut_off->tiny()) : std::nullopt,
                                    route.given.wants_shortest_word};
            route.search = route.given.start(prepare(route.inquiry->left),
                                             prepare(route.inquiry->right), plan, *budget_);
        }
        route.is_pointless = !route.search;
        if (route.is_pointless) return budget_->steps() - before;
        const Verdict verdict = route.search->advance();
        constexpr std::uint64_t work_of_a_turn = 200;
        const std::uint64_t work =
            work_of_a_turn + budget_->steps() + route.search->work() - before;
        if (verdict == Verdict::holds) {
            route.has_proof = true;
        } else if (verdict == Verdict::unable) {
            route.is_pointless = true;
        } else if (verdict == Verdict::fails && has_seen_all_shorter(route)) {
            outcome_ = describe_failure(route.word());
        } else if (verdict != Verdict::open) {
            if (verdict == Verdict::fails) long_word_ = describe_failure(route.word());
            route.search.reset();
            if (verdict == Verdict::fails) route.given.wants_shortest_word = true;
            if (verdict == Verdict::inexact && cut_off) cut_off->lower(*budget_);
        }
        return work;
    }

    /// A part says nothing of the words that break only another part.
    [[nodiscard]] bool has_seen_all_shorter(const RunningRoute& route) const {
        return route.inquiry == inquiry_ && route.search && route.search->goes_by_length();
    }

    void drop(RunningRoute& route) {
        if (has_seen_all_shorter(route)) {
            outcome_.agree_below = std::max(outcome_.agree_below, route.word().size());
        }
        {
            const StandingScope scope(route);
            route.search.reset();
        }
        routes_.remove_if([&](const RunningRoute& other) { return &other == &route; });
    }

    bool make_room(RunningRoute& needy, std::uint64_t more) {
        auto& leaving = static_cast<RunningRoute&>(least_deserving(field(), needy, more));
        if (&leaving == &needy || leaving.held() == 0) return false;
        drop(leaving);
        return true;
    }

    /// Evaluates `word` afresh on both sides, so that no fault of a search can pass for an answer.
    [[nodiscard]] Equivalence describe_failure(const Word& word) const {
        const Automaton& left = inquiry_->left;
        Budget wider = for_finite_work(*budget_);
        const Degree own = evaluate(left, word, wider);
        const Degree other = evaluate(inquiry_->right, word, wider);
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
        std::vector<const Inquiry*> proved;
        shortcuts_.remove_if([&](const Shortcut& shortcut) {
            const auto settles_it = [&](const Inquiry* done) {
                return done == inquiry_ || done == shortcut.inquiry;
            };
            if (std::ranges::any_of(proved, settles_it)) return true;
            const double share = static_cast<double>(steps) * shortcut.inquiry->weight;
            return try_on_the_side(static_cast<std::uint64_t>(share), *budget_, [&](Budget& part) {
                if (shortcut.proves(part)) proved.push_back(shortcut.inquiry);
            });
        });
        for (const Inquiry* inquiry : proved) note_proof(inquiry);
    }

    const Inquiry* inquiry_;
    Budget* budget_;
    bool has_split_ = false;
    std::vector<Inquiry> parts_;
    std::size_t proved_parts_ = 0;
    std::list<RunningRoute> routes_;
    std::list<Shortcut> shortcuts_;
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
