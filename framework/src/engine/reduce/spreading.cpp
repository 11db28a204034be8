/// \file
/// Adding to an automaton what a quasi-order implies, and taking it away.
#include "automaton/transform.hpp"
#include "automaton/vector_sum.hpp"
#include "core/sort.hpp"
#include "engine/reduce/invariant_order.hpp"
#include "engine/reduce/reductions.hpp"

namespace brzo {
namespace {

/// Multiplies vectors by φ.
class Spreading {
public:
    Spreading(const InvariantOrder& order, const Lattice& lattice, Budget& budget)
        : order_(&order), arithmetic_(lattice, budget), sum_(order.size(), arithmetic_) {}

    /// f ∘ φ.
    std::vector<Entry> saturated(const Vector& vector) {
        for (const Entry entry : vector) spread(entry);
        // Whoever uses the result pays for these again.
        constexpr std::size_t steps_a_transition = 100;
        arithmetic_.budget().tick(steps_a_transition * sum_.touched().size());
        return sum_.take();
    }

    /// f without entries that the others imply, so with the same f ∘ φ.
    Vector thinned(Vector vector) {
        // A state that implies another has at least as long a row.
        const auto rank = [&](Entry entry) {
            return std::pair((*order_)[index(entry.state)].size(), entry.state);
        };
        sort_within(
            vector.begin(), vector.end(), [&](Entry a, Entry b) { return rank(a) > rank(b); },
            arithmetic_.budget());
        drop_implied(vector);
        std::ranges::reverse(vector);
        drop_implied(vector);
        return vector;
    }

private:
    void spread(Entry entry) {
        const Vector& below = (*order_)[index(entry.state)];
        for (const auto& [state, degree] : below) {
            sum_.add(state, arithmetic_.multiply(entry.degree, degree));
        }
        arithmetic_.budget().tick(16 + 8 * below.size());
    }

    /// Drops each entry that those before it imply.
    void drop_implied(Vector& vector) {
        for (const Entry entry : std::exchange(vector, {})) {
            if (arithmetic_.less_or_equal(entry.degree, sum_[entry.state])) continue;
            spread(entry);
            vector.push_back(entry);
        }
        sum_.clear();
    }

    const InvariantOrder* order_;
    Arithmetic arithmetic_;
    VectorSum sum_;
};

}  // namespace

std::optional<Automaton> saturated(const Automaton& automaton, const InvariantOrder& order,
                                   std::size_t most_size, Budget& budget) {
    Spreading spreading(order, *automaton.lattice(), budget);
    std::size_t transitions = 0;
    const auto spread = [&](State /*source*/, Letter /*letter*/, const Vector& row) {
        std::vector<Entry> entries = spreading.saturated(row);
        transitions += entries.size();
        return entries;
    };
    const auto is_too_large = [&] { return transitions > most_size; };
    return change_rows(automaton, spreading.saturated(automaton.initial()), spread, is_too_large,
                       budget);
}

Automaton thinned(const Automaton& automaton, const InvariantOrder& order, Budget& budget) {
    Spreading spreading(order, *automaton.lattice(), budget);
    return change_vectors(automaton, std::bind_front(&Spreading::thinned, &spreading), budget);
}

std::optional<Automaton> saturate(const Automaton& automaton, Budget& budget) {
    constexpr std::size_t most_added = 4'000'000;
    if (!automaton.lattice()->laws().idempotent) return std::nullopt;
    const std::optional<InvariantOrder> order = greatest_crisp_order(automaton, budget);
    const auto is_alone = [](const Vector& row) { return row.size() == 1; };
    if (!order || std::ranges::all_of(*order, is_alone)) return std::nullopt;
    const std::size_t before = automaton.transition_count();
    std::optional<Automaton> result = saturated(automaton, *order, before + most_added, budget);
    return result && result->transition_count() > before ? result : std::nullopt;
}

}  // namespace brzo
