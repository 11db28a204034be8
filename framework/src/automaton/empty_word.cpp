#include "automaton/empty_word.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

/// Computes f ∘ E* as f ∨ f∘E ∨ f∘E² ∨ …, until a term adds nothing.
class Closure {
public:
    Closure(const Automaton& empty, Budget& budget)
        : empty_(empty),
          arithmetic_(*empty.lattice(), budget),
          total_(empty.states().size(), Degree::zero),
          patience_(std::max<std::size_t>(empty.lattice()->elements().size(), 64)) {}

    Vector of(Vector term) {
        std::vector<State> touched;
        for (std::size_t round = 0; add(term, touched); ++round) {
            // A path without a cycle has fewer steps than there are states, and in a finite
            // lattice each state can rise only so often.
            if (round > patience_ * touched.size()) never_settles(term.front().state);
            term = step(empty_, term, Letter{0}, arithmetic_);
        }
        std::vector<Entry> entries;
        entries.reserve(touched.size());
        for (const State state : touched) {
            entries.push_back({state, std::exchange(total_[index(state)], Degree::zero)});
        }
        return make_vector(std::move(entries), arithmetic_);
    }

private:
    /// Joins `term` into the total, and tells whether that changed it.
    bool add(Vector& term, std::vector<State>& touched) {
        const bool idempotent = empty_.lattice()->laws().idempotent;
        bool changed = false;
        std::erase_if(term, [&](const Entry& entry) {
            Degree& total = total_[index(entry.state)];
            const Degree before = std::exchange(total, arithmetic_.join(total, entry.degree));
            if (before == Degree::zero && !is_touched(entry.state, touched)) {
                touched.push_back(entry.state);
            }
            changed = changed || total != before;
            return idempotent && total == before;  // All that follows from it is in already.
        });
        return changed;
    }

    /// `touched` is a sparse set, so that it never needs clearing.
    bool is_touched(State state, const std::vector<State>& touched) {
        std::size_t& position = positions_[index(state)];
        if (position < touched.size() && touched[position] == state) return true;
        position = touched.size();
        return false;
    }

    [[noreturn]] void never_settles(State state) const {
        throw InputError(fmt::format(
            "a cycle of empty-word transitions changes the degree of state {} each time round, "
            "so their closure does not settle; remove the cycle",
            quote(empty_.name(state))));
    }

    Automaton empty_;
    Arithmetic arithmetic_;
    std::vector<Degree> total_;
    std::vector<std::size_t> positions_ = std::vector<std::size_t>(total_.size());
    std::size_t patience_;
};

}  // namespace

Automaton remove_empty_transitions(const Automaton& automaton, const Automaton& empty,
                                   Budget& budget) {
    Closure closure(empty, budget);
    Builder builder = Builder::like(automaton, budget);
    for (const auto& [state, degree] : closure.of(automaton.initial())) {
        builder.add_initial(state, degree);
    }
    for (const State source : automaton.states()) {
        builder.add_final(source, automaton.final(source));
        const Transitions all = automaton.transitions(source);
        for (std::uint32_t at = 0; at < all.size();) {
            const Letter letter = all[at].letter;
            Vector row;
            for (; at < all.size() && all[at].letter == letter; ++at) {
                row.push_back({all[at].target, all[at].degree});
            }
            for (const auto& [target, degree] : closure.of(std::move(row))) {
                builder.add_transition(source, letter, target, degree);
            }
        }
    }
    return std::move(builder).build();
}

}  // namespace brzo
