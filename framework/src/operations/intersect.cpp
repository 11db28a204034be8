#include <brzo/operations.hpp>

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/hash.hpp"
#include "operations/operands.hpp"

#include <algorithm>

namespace brzo {
namespace {

/// For each state, a bit for each letter that it reads, and one if it is final. Letters share bits.
/// Two states with no bit in common make a dead end, as most pairs do, and that is never built.
Buffer<std::uint64_t> outlooks(const Automaton& automaton, Budget& budget) {
    constexpr unsigned final_bit = 63;
    Buffer<std::uint64_t> bits(automaton.states().size(), 0, budget);
    for (const State state : automaton.states()) {
        std::uint64_t& own = bits[index(state)];
        if (automaton.final(state) != Degree::zero) own = std::uint64_t{1} << final_bit;
        const Transitions moves = automaton.transitions(state);
        for (const Transition move : moves) {
            own |= std::uint64_t{1} << (index(move.letter) % final_bit);
        }
        budget.tick(4 + 4 * moves.size());
    }
    return bits;
}

/// Drops the transitions before `letter`. It searches, since one row may be far the longer.
void skip_to(Letter letter, Transitions& row) {
    const Letter* const letters = row.source.letters;
    row.first = static_cast<std::uint32_t>(
        std::lower_bound(letters + row.first + 1, letters + row.last, letter) - letters);
}

/// Calls `visit(one, other)` for each transition of `left` and each of `right` on the same letter.
template <class Visit>
void for_each_match(Transitions left, Transitions right, Budget& budget, Visit visit) {
    while (!left.empty() && !right.empty()) {
        budget.tick(8);
        if (left[0].letter < right[0].letter) {
            skip_to(right[0].letter, left);
        } else if (right[0].letter < left[0].letter) {
            skip_to(left[0].letter, right);
        } else {
            const Transitions others = take_letter(right);
            for (const Transition one : take_letter(left)) {
                budget.tick(8 * others.size());
                for (const Transition other : others) visit(one, other);
            }
        }
    }
}

Automaton reachable_pairs(const Automaton& left, const Automaton& right, Budget& budget) {
    Arithmetic arithmetic(*left.lattice(), budget);
    Builder builder(left.lattice(), left.alphabet(), budget);
    PairTable<IdPair<State, State>> pairs(budget);
    const Buffer<std::uint64_t> left_outlooks = outlooks(left, budget);
    const Buffer<std::uint64_t> right_outlooks = outlooks(right, budget);
    const auto together = [&](Entry one, Entry other) -> std::optional<Entry> {
        if ((left_outlooks[index(one.state)] & right_outlooks[index(other.state)]) == 0) return {};
        const Degree degree = arithmetic.multiply(one.degree, other.degree);
        if (degree == Degree::zero) return {};
        const auto [id, is_new] = pairs.insert({one.state, other.state});
        if (is_new) budget.count_states(index(builder.add_state()) + 1);
        return Entry{State{id}, degree};
    };

    for (const Entry one : left.initial()) {
        budget.tick(4 * right.initial().size());
        for (const Entry other : right.initial()) {
            if (const auto both = together(one, other)) {
                builder.add_initial(both->state, both->degree);
            }
        }
    }
    for (std::uint32_t at = 0; at < pairs.size(); ++at) {
        const State source{at};
        const auto [p, q] = pairs[at];
        left.storage()->fetch_ahead(at, pairs.size(), [&](auto i) { return pairs[i].first; });
        right.storage()->fetch_ahead(at, pairs.size(), [&](auto i) { return pairs[i].second; });
        builder.add_final(source, arithmetic.multiply(left.final(p), right.final(q)));
        const auto follow = [&](Transition one, Transition other) {
            if (const auto both =
                    together({one.target, one.degree}, {other.target, other.degree})) {
                builder.add_transition(source, one.letter, both->state, both->degree);
            }
        };
        for_each_match(left.transitions(p), right.transitions(q), budget, follow);
    }
    return std::move(builder).build();
}

}  // namespace

Automaton intersect(const Automaton& first, const Automaton& second, Budget& budget) {
    const auto [left, right] = over_one_alphabet(first, second, budget);
    require_for_intersection(*left.lattice());
    return trim(reachable_pairs(left, right, budget), budget);
}

}  // namespace brzo
