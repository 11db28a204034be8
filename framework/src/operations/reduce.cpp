/// \file
/// State reduction by quasi-orders, from the right and from the left in turn (arXiv 1102.5451).
/// Every pass here works from the right. From the left it is the same pass on the mirror image.
#include <brzo/operations.hpp>

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "automaton/vector_sum.hpp"
#include "core/allowance.hpp"
#include "core/hash.hpp"
#include "core/warning.hpp"
#include "engine/reduce/reductions.hpp"
#include "operations/invariant_order.hpp"
#include "operations/operands.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

/// Keeps the language. Nothing where it gives up.
using Pass = std::optional<Automaton> (*)(const Automaton&, Budget&);

/// `automaton` with σ and each row of each δx replaced by `change(row)`.
template <class Change>
Automaton with_rows_changed(const Automaton& automaton, Change change, Budget& budget) {
    Builder builder = Builder::like(automaton, budget);
    for (const auto& [state, degree] : change(automaton.initial())) {
        builder.add_initial(state, degree);
    }
    Vector row;
    for (const State source : automaton.states()) {
        builder.add_final(source, automaton.final(source));
        for (Transitions unread = automaton.transitions(source); !unread.empty(); row.clear()) {
            const Letter letter = unread[0].letter;
            for (const Transition move : take_letter(unread)) {
                row.push_back({move.target, move.degree});
            }
            for (const auto& [target, degree] : change(row)) {
                builder.add_transition(source, letter, target, degree);
            }
        }
    }
    return std::move(builder).build();
}

/// Multiplies vectors by φ.
class Spreading {
public:
    Spreading(const InvariantOrder& order, const Lattice& lattice, Budget& budget)
        : order_(&order), arithmetic_(lattice, budget), sum_(order.size(), arithmetic_) {}

    /// f ∘ φ.
    std::vector<Entry> saturated(const Vector& vector) {
        for (const Entry entry : vector) spread(entry);
        // Every later pass pays for these again.
        constexpr std::size_t steps_a_transition = 100;
        arithmetic_.budget().tick(steps_a_transition * sum_.touched().size());
        return sum_.take();
    }

    /// f without entries that the others imply, so with the same f ∘ φ.
    Vector thinned(Vector vector) {
        // A state that implies another has at least as long a row.
        std::ranges::stable_sort(vector, std::greater{},
                                 [&](Entry entry) { return (*order_)[index(entry.state)].size(); });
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

/// Merges the states with equal rows of φ, which are those that it relates fully both ways.
Automaton merge_equal_rows(const Automaton& automaton, const InvariantOrder& order,
                           Budget& budget) {
    ArraySet<Entry> rows;
    std::vector<std::uint32_t> class_of = reserved_vector<std::uint32_t>(order.size(), budget);
    for (const Vector& row : order) {
        class_of.push_back(rows.insert(row).first);
        budget.tick(32 + 4 * row.size());
    }
    return merge_classes(automaton, class_of, budget);
}

/// The other passes merge these states too, but at a far higher cost.
Automaton without_bisimilar(const Automaton& automaton, Budget& budget) {
    return merge_bisimilar(automaton, budget).value_or(automaton);
}

std::optional<Automaton> by_bisimulation(const Automaton& automaton, Budget& budget) {
    return without_bisimilar(automaton, budget);
}

std::optional<Automaton> by_simulation(const Automaton& automaton, Budget& budget) {
    const Automaton merged = without_bisimilar(automaton, budget);
    const std::optional<InvariantOrder> order = greatest_crisp_order(merged, budget);
    if (!order) return std::nullopt;
    return merge_equal_rows(merged, *order, budget);
}

/// (σ ∘ φ, φ ∘ δx ∘ φ, φ ∘ τ), which is (σ ∘ φ, δx ∘ φ, τ) since φ is right invariant.
std::optional<Automaton> by_fuzzy_order(const Automaton& automaton, Budget& budget) {
    const Automaton merged = without_bisimilar(automaton, budget);
    const std::optional<InvariantOrder> order = greatest_fuzzy_order(merged, budget);
    if (!order) return std::nullopt;
    Spreading spreading(*order, *merged.lattice(), budget);
    const auto saturated = [&](const Vector& row) { return spreading.saturated(row); };
    return merge_equal_rows(with_rows_changed(merged, saturated, budget), *order, budget);
}

/// Takes back the transitions that `by_fuzzy_order` adds, and others as needless.
std::optional<Automaton> by_thinning(const Automaton& automaton, Budget& budget) {
    const std::optional<InvariantOrder> order = greatest_fuzzy_order(automaton, budget);
    if (!order) return std::nullopt;
    Spreading spreading(*order, *automaton.lattice(), budget);
    const auto thinned = [&](const Vector& row) { return spreading.thinned(row); };
    return trim(with_rows_changed(automaton, thinned, budget), budget);
}

std::optional<Automaton> from_both_sides(Pass pass, const Automaton& automaton, Budget& budget) {
    const std::optional<Automaton> right = pass(automaton, budget);
    if (!right) return std::nullopt;
    const std::optional<Automaton> left = pass(mirror(*right, budget), budget);
    if (!left) return std::nullopt;
    return Automaton(automaton.lattice(), mirror(*left, budget).storage());
}

bool are_identical(const Automaton& one, const Automaton& other) {
    const detail::Storage& a = *one.storage();
    const detail::Storage& b = *other.storage();
    using std::ranges::equal;
    return a.initial == b.initial && equal(a.finals, b.finals) && equal(a.first, b.first) &&
           equal(a.targets, b.targets) && equal(a.letters, b.letters) &&
           equal(a.degrees, b.degrees);
}

std::optional<Automaton> until_settled(Pass pass, Automaton automaton, Budget& budget) {
    while (std::optional<Automaton> next = from_both_sides(pass, automaton, budget)) {
        if (are_identical(std::exchange(automaton, *next), *next)) return next;
    }
    return std::nullopt;
}

/// False where that is known to be endless. Where it is not known, the allowance ends the search.
bool may_have_fuzzy_order(const Automaton& automaton, Budget& budget) {
    const Lattice& lattice = *automaton.lattice();
    if (!lattice.has_residuum() || !lattice.has_meet()) return false;
    if (!lattice.laws().commutative && lattice.elements_within(budget).empty()) return false;
    return !lattice.laws().strict || is_crisp(automaton);
}

std::optional<Automaton> with_fuzzy_orders(const Automaton& automaton, Budget& budget) {
    const std::optional<Automaton> full = until_settled(by_fuzzy_order, automaton, budget);
    return full ? from_both_sides(by_thinning, *full, budget) : std::nullopt;
}

/// Applies `pass` to `automaton` for as long as that saves states. Tells whether it came to an end
/// within its allowance: the orders can take the square of the states.
bool try_to_shrink(Automaton& automaton, Pass pass, Budget& budget) {
    constexpr std::uint64_t least_steps = 4'000'000'000;
    constexpr std::uint64_t steps_an_item = 4000;
    const std::size_t items = automaton.states().size() + automaton.transition_count();
    bool is_done = false;
    try_within(least_steps + steps_an_item * items, budget, [&](Budget& part) {
        while (const std::optional<Automaton> next = pass(automaton, part)) {
            is_done = next->states().size() == automaton.states().size();
            if (is_done) return;
            automaton = trim(*next, part);
        }
    });
    return is_done;
}

std::optional<Automaton> with_simulations(const Automaton& automaton, Budget& budget) {
    return from_both_sides(by_simulation, automaton, budget);
}

}  // namespace

Automaton reduce(const Automaton& automaton, Budget& budget) {
    Automaton least = trim(automaton, budget);
    if (least.lattice()->laws().idempotent) {
        const bool is_fuzzy = may_have_fuzzy_order(least, budget);
        if (is_fuzzy && try_to_shrink(least, with_fuzzy_orders, budget)) return least;
        const bool has_simulated = try_to_shrink(least, with_simulations, budget);
        if (is_fuzzy || !has_simulated) {
            warn(
                fmt::format("a stronger reduction takes too much work or memory here, so reduce "
                            "merges only states that {}",
                            has_simulated ? "simulate each other" : "are bisimilar"));
        }
        if (has_simulated) return least;
    }
    // Where join has inverses, merging can cancel transitions.
    return trim(until_settled(by_bisimulation, least, budget).value(), budget);
}

}  // namespace brzo
