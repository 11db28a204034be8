/// \file
/// State reduction by quasi-orders, from the right and from the left in turn (arXiv 1102.5451).
/// Every pass here works from the right. From the left it is the same pass on the mirror image.
#include <brzo/operations.hpp>

#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "automaton/trial.hpp"
#include "core/allowance.hpp"
#include "core/hash.hpp"
#include "engine/reduce/invariant_order.hpp"
#include "engine/reduce/reductions.hpp"
#include "operations/operands.hpp"

#include <brzo/linear.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

/// A class for each state, numbered in the order of their first members.
using Classes = std::vector<std::uint32_t>;

/// Keeps the language. Nothing where it gives up.
using Pass = std::optional<Automaton> (*)(const Automaton&, Budget&);

/// The greatest fuzzy order. Of a crisp automaton without zero divisors, the crisp one will do.
std::optional<InvariantOrder> greatest_order(const Automaton& automaton, Budget& budget) {
    return automaton.lattice()->laws().no_zero_divisors && is_crisp(automaton)
               ? greatest_crisp_order(automaton, budget)
               : greatest_fuzzy_order(automaton, budget);
}

/// States have equal rows of φ where it relates them fully both ways.
Classes equal_rows(const InvariantOrder& order, Budget& budget) {
    ArraySet<Entry> rows(budget);
    Classes class_of = reserved_vector<std::uint32_t>(order.size(), budget);
    for (const Vector& row : order) {
        class_of.push_back(rows.insert(row).first);
        budget.tick(32 + 4 * row.size());
    }
    return class_of;
}

/// Gives each class all that its members have.
Automaton join_classes(const Automaton& automaton, const Classes& class_of, Budget& budget) {
    Builder builder(automaton.lattice(), automaton.alphabet(), budget);
    for (const std::uint32_t own : class_of) {
        if (own == builder.state_count()) builder.add_state();
    }
    copy_into(builder, automaton, [&](State state) { return State{class_of[index(state)]}; });
    return std::move(builder).build();
}

Automaton mirror_back(const Automaton& image, const LatticePtr& original, Budget& budget) {
    return {original, mirror(image, budget).storage()};
}

bool are_identical(const Automaton& one, const Automaton& other) {
    const detail::Storage& a = *one.storage();
    const detail::Storage& b = *other.storage();
    using std::ranges::equal;
    return a.initial == b.initial && equal(a.finals, b.finals) && equal(a.first, b.first) &&
           equal(a.targets, b.targets) && equal(a.letters, b.letters) &&
           equal(a.degrees, b.degrees);
}

std::optional<Automaton> by_bisimulation(const Automaton& automaton, Budget& budget) {
    return merge_bisimilar(automaton, budget).value_or(automaton);
}

std::optional<Automaton> by_simulation(const Automaton& automaton, Budget& budget) {
    // The order would merge these too, but at a far higher cost.
    const Automaton merged = merge_bisimilar(automaton, budget).value_or(automaton);
    const std::optional<InvariantOrder> order = greatest_crisp_order(merged, budget);
    if (!order) return std::nullopt;
    return merge_classes(merged, equal_rows(*order, budget), budget);
}

/// Drops the transitions that others imply, and the states that only those entered. It also merges
/// equal rows, which passing through the other side's φ may have told apart.
std::optional<Automaton> by_thinning(const Automaton& automaton, Budget& budget) {
    const std::optional<InvariantOrder> order = greatest_order(automaton, budget);
    if (!order) return std::nullopt;
    const Automaton thin = thinned(automaton, *order, budget);
    return trim(join_classes(thin, equal_rows(*order, budget), budget), budget);
}

template <Pass OneSide>
std::optional<Automaton> from_both_sides(const Automaton& automaton, Budget& budget) {
    const std::optional<Automaton> right = OneSide(automaton, budget);
    if (!right) return std::nullopt;
    const std::optional<Automaton> left = OneSide(mirror(*right, budget), budget);
    if (!left) return std::nullopt;
    return mirror_back(*left, automaton.lattice(), budget);
}

/// The classes that come of passing to (σ ∘ φ, φ ∘ δx ∘ φ, φ ∘ τ) and merging the equal rows of φ,
/// from each side in turn. Since φ is right invariant, that is (σ ∘ φ, δx ∘ φ, τ).
std::optional<Classes> classes_by_fuzzy_orders(const Automaton& automaton, Budget& budget) {
    Automaton current = automaton;
    Classes class_of = reserved_vector<std::uint32_t>(automaton.states().size(), budget);
    for (const State state : automaton.states()) class_of.push_back(index(state));
    const auto merge = [&](const Classes& classes) {
        current = merge_classes(current, classes, budget);
        for (std::uint32_t& own : class_of) own = classes[own];
    };
    for (std::size_t turn = 0;; ++turn) {
        const Automaton before = current;
        merge(bisimilar_classes(current, budget));
        const std::optional<InvariantOrder> order = greatest_order(current, budget);
        if (!order) return std::nullopt;
        current = saturated(current, *order, ~std::size_t{0}, budget).value();
        merge(equal_rows(*order, budget));
        if (turn > 0 && are_identical(before, current)) return class_of;
        current = turn % 2 == 0 ? mirror(current, budget)
                                : mirror_back(current, automaton.lattice(), budget);
    }
}

/// Passing through φ adds very many transitions, which are of use only in finding the classes. The
/// input's own transitions between those lie below them, and give at least the input's language.
std::optional<Automaton> by_fuzzy_orders(const Automaton& automaton, Budget& budget) {
    const std::optional<Classes> classes = classes_by_fuzzy_orders(automaton, budget);
    if (!classes) return std::nullopt;
    return from_both_sides<by_thinning>(join_classes(automaton, *classes, budget), budget);
}

/// False where that is known to be endless. Where it is not known, the allowance ends the search.
bool may_have_fuzzy_order(const Automaton& automaton, Budget& budget) {
    const Lattice& lattice = *automaton.lattice();
    if (!lattice.has_residuum() || !lattice.has_meet()) return false;
    if (!lattice.laws().commutative && lattice.elements_within(budget).empty()) return false;
    return !lattice.laws().strict || is_crisp(automaton);
}

std::size_t size_of(const Automaton& automaton) {
    return automaton.states().size() + automaton.transition_count() + automaton.initial().size() +
           final_vector(automaton).size();
}

/// Applies `pass` for as long as that saves anything. False where it gives up.
bool shrink(Automaton& automaton, Pass pass, Budget& budget) {
    while (const std::optional<Automaton> next = pass(automaton, budget)) {
        if (size_of(*next) >= size_of(automaton)) return true;
        automaton = trim(*next, budget);
    }
    return false;
}

/// The same within an allowance, since the orders can take the square of the states.
bool try_to_shrink(Automaton& automaton, Pass pass, Budget& budget) {
    constexpr std::uint64_t least_steps = 4'000'000'000;
    constexpr std::uint64_t steps_an_item = 4000;
    bool is_done = false;
    try_on_the_side(least_steps + steps_an_item * size_of(automaton), budget,
                    [&](Budget& part) { is_done = shrink(automaton, pass, part); });
    return is_done;
}

}  // namespace

Automaton reduce(const Automaton& automaton, Budget& budget) {
    Automaton least = trim(automaton, budget);
    if (least.lattice()->laws().idempotent) {
        const bool is_fuzzy = may_have_fuzzy_order(least, budget);
        if (is_fuzzy && try_to_shrink(least, by_fuzzy_orders, budget)) return least;
        const bool has_simulated = try_to_shrink(least, from_both_sides<by_simulation>, budget);
        if (is_fuzzy || !has_simulated) {
            warn(
                fmt::format("a stronger reduction takes too much work or memory here, so reduce "
                            "merges only states that {}",
                            has_simulated ? "simulate each other" : "are bisimilar"));
        }
        if (has_simulated) return least;
    }
    // Merging is cheap, and keeps an automaton sparse and its degrees positive.
    shrink(least, from_both_sides<by_bisimulation>, budget);
    if (!least.lattice()->laws().field || !is_linear(*least.lattice())) return least;
    try_laws({least}, budget);
    return reduce_linearly(least, budget);
}

}  // namespace brzo
