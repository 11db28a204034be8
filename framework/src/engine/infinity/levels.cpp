/// \file
/// The cuts of an automaton whose ⊗ is the minimum.
#include <brzo/infinity.hpp>

#include "automaton/transform.hpp"

#include <algorithm>

namespace brzo {

std::optional<std::vector<Degree>> cut_levels(const Automaton& automaton, Budget& budget) {
    const Lattice& lattice = *automaton.lattice();
    if (!lattice.laws().chain) return std::nullopt;
    std::vector<Degree> levels = degrees_of(automaton);
    for (const Degree x : levels) {
        // For x ≤ y ≤ 1, x = x ⊗ x ≤ x ⊗ y ≤ x.
        if (!lattice.less_or_equal(x, Degree::one) || lattice.multiply(x, x) != x) return {};
        budget.tick(512);
    }
    std::ranges::stable_sort(levels, [&](Degree x, Degree y) {
        budget.tick(256);
        return !lattice.less_or_equal(y, x);
    });
    return levels;
}

Automaton crisp_cut(const Automaton& automaton, Degree least, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    const auto is_enough = [&](Degree degree) {
        return arithmetic.less_or_equal(least, degree) ? Degree::one : Degree::zero;
    };
    return trim(map_degrees(automaton, automaton.lattice(), is_enough, budget), budget);
}

}  // namespace brzo
