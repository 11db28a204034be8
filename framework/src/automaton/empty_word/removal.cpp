#include "automaton/empty_word/removal.hpp"

#include "automaton/empty_word/series.hpp"
#include "automaton/empty_word/writing.hpp"
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "automaton/vector_sum.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// Computes f ∘ E* as f ∨ f∘E ∨ f∘E² ∨ …, until a term adds nothing.
class Closure {
public:
    Closure(const Unfolded& automaton, Arithmetic& arithmetic)
        : automaton_(&automaton),
          arithmetic_(&arithmetic),
          total_(automaton.empty.states().size(), arithmetic),
          term_(automaton.empty.states().size(), arithmetic),
          is_idempotent_(automaton.empty.lattice()->laws().idempotent) {}

    /// The entries in any order, without those that are `needless` and what only they lead to.
    template <class Needless>
    std::vector<Entry> of(const Vector& vector, Needless needless) {
        for (const Entry entry : vector) {
            term_.add(entry.state, entry.degree);
            follow(entry, Unfolded::leading);
        }
        for (std::size_t round = 0; advance(needless); ++round) {
            if (has_run_too_long(round)) never_settles();
        }
        term_.clear();
        return total_.take();
    }

    std::vector<Entry> of(const Vector& vector) {
        return of(vector, [](Entry /*entry*/) { return false; });
    }

    /// The entries that it has made so far. Unlike the budget's steps, this is the same in every
    /// run.
    [[nodiscard]] std::size_t entries() const { return entries_; }

private:
    void follow(Entry from, Letter kind) {
        const Transitions moves = automaton_->empty.transitions(from.state, kind);
        for (const auto [letter, target, degree] : moves) {
            term_.add(target, arithmetic_->multiply(from.degree, degree));
        }
        entries_ += moves.size();
        arithmetic_->budget().tick(16 + 8 * moves.size());
    }

    /// Joins the term into the total and makes the next. Tells whether the total changed.
    template <class Needless>
    bool advance(Needless& needless) {
        news_.clear();
        bool changed = false;
        for (const State state : term_.touched()) {
            const Entry entry{state, term_[state]};
            if (entry.degree == Degree::zero || needless(entry)) continue;
            const bool adds = total_.add(state, entry.degree);
            changed = changed || adds;
            // Else all that follows from it is in already.
            if (adds || !is_idempotent_) news_.push_back(entry);
        }
        term_.clear();
        for (const Entry entry : news_) follow(entry, Unfolded::repeated);
        return changed;
    }

    /// A path without a cycle has fewer steps than there are states, and in a finite lattice each
    /// state can rise only so often.
    bool has_run_too_long(std::size_t round) {
        constexpr std::size_t least_patience = 64;
        const std::size_t states = total_.touched().size();
        if (round <= least_patience * states) return false;
        if (!elements_) {
            elements_ = automaton_->empty.lattice()->elements_within(arithmetic_->budget()).size();
        }
        return round > *elements_ * states;
    }

    [[noreturn]] void never_settles() const {
        throw InputError(fmt::format(
            "a cycle of empty-word transitions changes the degree of state {} each time round, "
            "so their closure does not settle; remove the cycle",
            quote(automaton_->visible.name(std::ranges::min(news_, {}, &Entry::state).state))));
    }

    const Unfolded* automaton_;
    Arithmetic* arithmetic_;
    VectorSum total_;
    VectorSum term_;
    std::vector<Entry> news_;
    bool is_idempotent_;
    std::optional<std::size_t> elements_;
    std::size_t entries_ = 0;
};

/// In a closed vector, a state comes with all that the empty word leads to. So a transition need
/// not enter what one of those enters on the same letter. This looks for them, a few at a time.
class Lookahead {
public:
    Lookahead(const Unfolded& automaton, Arithmetic& arithmetic)
        : automaton_(&automaton),
          arithmetic_(&arithmetic),
          places_(size(), 0, arithmetic.budget()),
          ahead_(size(), arithmetic),
          covered_(size(), arithmetic) {
        Budget& budget = arithmetic.budget();
        Buffer<bool> is_stop(size(), false, budget);
        std::uint32_t place = 0;
        for (const State state :
             targets_first(automaton.empty, {size(), true, budget}, is_stop, budget)) {
            places_[index(state)] = place++;
        }
    }

    void begin(State source, Letter letter) {
        ahead_.clear();
        covered_.clear();
        letter_ = letter;
        ahead_.add(source, Degree::one);
        look_past(source);
        seen_ = 1;
    }

    /// Whether one of the states seen by now enters `entry`. Each call looks a little further, so
    /// that it overtakes the closure that asks.
    bool covers(Entry entry) {
        constexpr std::size_t states_a_call = 2;
        for (std::size_t i = 0; i < states_a_call && seen_ < ahead_.touched().size(); ++i) {
            const State state = ahead_.touched()[seen_++];
            const Transitions moves = automaton_->visible.transitions(state, letter_);
            for (const auto [letter, target, degree] : moves) {
                covered_.add(target, arithmetic_->multiply(ahead_[state], degree));
            }
            count(moves.size());
            look_past(state);
        }
        return arithmetic_->less_or_equal(entry.degree, covered_[entry.state]);
    }

    [[nodiscard]] std::size_t entries() const { return entries_; }

private:
    [[nodiscard]] std::size_t size() const { return automaton_->empty.states().size(); }

    void count(std::size_t entries) {
        entries_ += entries;
        arithmetic_->budget().tick(16 + 8 * entries);
    }

    void look_past(State state) {
        const Transitions moves = automaton_->empty.transitions(state);
        for (const auto [letter, target, degree] : moves) {
            // Only ever one way, or the states of a cycle would each leave an entry to the next.
            if (places_[index(target)] >= places_[index(state)]) continue;
            ahead_.add(target, arithmetic_->multiply(ahead_[state], degree));
        }
        count(moves.size());
    }

    const Unfolded* automaton_;
    Arithmetic* arithmetic_;
    Buffer<std::uint32_t> places_;
    VectorSum ahead_;
    VectorSum covered_;
    Letter letter_{0};
    std::size_t seen_ = 0;
    std::size_t entries_ = 0;
};

/// Where join is idempotent, the states on a cycle of degree one always have one entry. So only one
/// of them need be entered, and it leads to the others.
Unfolded with_one_way_into_cycles(const Unfolded& automaton, Budget& budget) {
    const auto& [visible, empty] = automaton;
    const auto if_one = [](Degree degree) { return degree == Degree::one ? degree : Degree::zero; };
    const std::vector<std::uint32_t> components =
        strong_components(map_degrees(empty, empty.lattice(), if_one, budget), budget);
    Buffer<State> gates(components.size(), budget);
    for (const State state : empty.states()) gates[components[index(state)]] = state;
    const auto to_gates = [&](Vector row) {
        for (Entry& entry : row) entry.state = gates[components[index(entry.state)]];
        return row;
    };
    Builder builder = builder_from(change_vectors(empty, to_gates, budget), budget);
    for (const State state : empty.states()) {
        const State gate = gates[components[index(state)]];
        if (gate != state) builder.add_transition(gate, Unfolded::repeated, state);
    }
    return {change_vectors(visible, to_gates, budget), std::move(builder).build()};
}

/// The entries that any file may have.
constexpr std::size_t always_allowed = std::size_t{1} << 20U;

/// Those, and a multiple of the size of `automaton`.
std::size_t allowance(const Unfolded& automaton, std::size_t times) {
    return always_allowed +
           times * (automaton.visible.states().size() + automaton.visible.transition_count() +
                    automaton.empty.transition_count());
}

}  // namespace

std::optional<Automaton> fold(const Unfolded& automaton, std::size_t most_entries, Budget& budget) {
    Arithmetic arithmetic(*automaton.visible.lattice(), budget);
    Closure closure(automaton, arithmetic);
    return change_rows(
        automaton.visible, closure.of(automaton.visible.initial()),
        [&](State /*source*/, Letter /*letter*/, const Vector& row) { return closure.of(row); },
        [&] { return closure.entries() > most_entries; }, budget);
}

Unfolded bundle_unentered(const Unfolded& automaton, Budget& budget) {
    const Unfolded source = automaton.visible.lattice()->laws().idempotent
                                ? with_one_way_into_cycles(automaton, budget)
                                : automaton;
    return bundle(source, source.visible, entered_states(source.visible, budget), budget);
}

std::optional<Unfolded> bundle_all(const Unfolded& automaton, std::size_t most_entries,
                                   Budget& budget) {
    Arithmetic arithmetic(*automaton.visible.lattice(), budget);
    Closure closure(automaton, arithmetic);
    Lookahead lookahead(automaton, arithmetic);
    double pace = 0;
    const auto close = [&](State source, Letter letter, const Vector& row) {
        pace = static_cast<double>(most_entries) * index(source) /
               static_cast<double>(automaton.visible.states().size());
        lookahead.begin(source, letter);
        std::vector<Entry> entries =
            closure.of(row, [&](Entry entry) { return lookahead.covers(entry); });
        entries.insert(entries.end(), row.begin(), row.end());
        return entries;
    };
    const auto is_too_large = [&] {
        // One that spends far faster than it may need not be watched to its end.
        constexpr double leeway = 4;
        const std::size_t entries = closure.entries() + lookahead.entries();
        return entries > most_entries ||
               static_cast<double>(entries) > always_allowed + leeway * pace;
    };
    const std::optional<Automaton> closing = change_rows(
        automaton.visible, closure.of(automaton.visible.initial()), close, is_too_large, budget);
    if (!closing) return std::nullopt;
    return bundle(automaton, *closing, {closing->states().size(), false, budget}, budget);
}

Unfolded bundle_unclosed(const Unfolded& automaton, Budget& budget) {
    const Automaton& visible = automaton.visible;
    return bundle(automaton, visible, {visible.states().size(), false, budget}, budget);
}

namespace {

Automaton fold_or_bundle(const Unfolded& automaton, Budget& budget) {
    // A try that fails shows that the plainer ways cost as much, so the next may cost more.
    constexpr std::size_t as_given = 4;
    constexpr std::size_t partly_bundled = 32;
    constexpr std::size_t all_bundled = 256;
    if (automaton.visible.lattice()->outputs() != nullptr) {
        const std::size_t allowed = allowance(automaton, partly_bundled);
        if (auto folded = fold_chains(automaton, allowed, budget)) return *folded;
    }
    if (needs_series(automaton, budget)) return fold_series(automaton, budget);
    if (auto folded = fold(automaton, allowance(automaton, as_given), budget)) return *folded;
    const Unfolded partly = bundle_unentered(automaton, budget);
    if (auto folded = fold(partly, allowance(partly, partly_bundled), budget)) return *folded;
    if (automaton.visible.lattice()->laws().idempotent) {
        const std::size_t allowed = allowance(partly, all_bundled);
        const std::optional<Unfolded> all = bundle_all(partly, allowed, budget);
        if (auto folded = all ? fold(*all, allowed, budget) : std::nullopt) return *folded;
    }
    const Unfolded unclosed = bundle_unclosed(partly, budget);
    if (auto folded = fold(unclosed, allowance(partly, all_bundled), budget)) return *folded;
    return fold(partly, ~std::size_t{0}, budget).value();
}

}  // namespace

Automaton remove_empty_transitions(const Unfolded& automaton, Budget& budget) {
    if (automaton.visible.lattice()->outputs() == nullptr) return fold_or_bundle(automaton, budget);
    try {
        return fold_or_bundle(without_writing_cycles(automaton, budget), budget);
    } catch (LimitReached& reached) {
        if (reached.limit() == Limit::degree_size) {
            reached.advice =
                "Where arcs that read nothing give an input very many outputs, keep those arcs "
                "with "
                "the option keep-epsilon or pairs, or only the best output with the lattice "
                "transducer:ambiguous=best";
        }
        throw;
    }
}

}  // namespace brzo
