#include "engine/explore/kernels/sparse.hpp"

#include "engine/explore/kernels/log_costs.hpp"
#include "engine/explore/kernels/sparse_kernel.hpp"

#include <bit>
#include <numeric>

namespace brzo {
namespace {

template <class Values>
std::unique_ptr<Kernel> make_kernel(const Automaton& automaton, typename Values::Tables tables,
                                    Budget& budget, Successors kind = {}) {
    using Plan = typename SparseKernel<Values>::Plan;
    return std::make_unique<SparseKernel<Values>>(
        std::make_shared<const Plan>(automaton, std::move(tables), kind, budget), budget);
}

std::unique_ptr<Kernel> general_kernel(const Automaton& automaton, Successors kind,
                                       Budget& budget) {
    const LatticePtr& lattice = automaton.lattice();
    if (!lattice->has_costs() || lattice->has_common_factor()) {
        return make_kernel<Interned>(automaton, lattice, budget, kind);
    }
    const auto bits = static_cast<unsigned>(limb_bits - std::bit_width(automaton.states().size()));
    return make_kernel<Costs>(automaton, CostScale(lattice, degrees_of(automaton), budget, bits),
                              budget, kind);
}

/// Whether all costs are multiples of a unit above `tolerance`, so that no two sums round alike.
bool is_coarser_than(double tolerance, const Automaton& automaton) {
    const Lattice& lattice = *automaton.lattice();
    if (!lattice.has_costs() || lattice.has_common_factor()) return false;
    constexpr double safely = 0.99;
    std::int64_t units = 1;
    for (const Degree degree : degrees_of(automaton)) {
        const std::optional<Fraction> cost = lattice.cost(degree);
        if (!cost) return false;
        const std::int64_t lacking = cost->denominator / std::gcd(units, cost->denominator);
        if (__builtin_mul_overflow(units, lacking, &units) ||
            static_cast<double>(units) * tolerance > safely) {
            return false;
        }
    }
    return true;
}

/// Whether an entry has room for every state. The greatest number is taken by the padding.
template <class Values>
bool states_fit(const Automaton& automaton) {
    constexpr auto greatest = std::numeric_limits<typename Values::Packed>::max();
    return automaton.states().size() < (greatest >> Values::value_bits);
}

}  // namespace

std::unique_ptr<Kernel> sparse_kernel(const Automaton& automaton, const std::optional<Codes>& codes,
                                      Budget& budget) {
    if (codes && codes->is_two_valued()) {
        return states_fit<TwoValued<std::uint16_t>>(automaton)
                   ? make_kernel<TwoValued<std::uint16_t>>(automaton, *codes, budget)
                   : make_kernel<TwoValued<std::uint32_t>>(automaton, *codes, budget);
    }
    if (codes && states_fit<Coded>(automaton)) return make_kernel<Coded>(automaton, *codes, budget);
    return general_kernel(automaton, {}, budget);
}

std::unique_ptr<Kernel> factorizing_kernel(const Automaton& automaton, Budget& budget,
                                           double tolerance) {
    if (tolerance == 0 || is_coarser_than(tolerance, automaton)) {
        return general_kernel(automaton, {.are_factorized = true}, budget);
    }
    const Successors kind{true, Rounding(tolerance)};
    const LatticePtr& lattice = automaton.lattice();
    // At least two, as in `CostScale`, so that an entry's value tells it from all others.
    const auto state_bits = static_cast<unsigned>(std::bit_width(automaton.states().size() + 2));
    if (lattice->is_inexact() && !lattice->has_common_factor() &&
        LogCosts::suffice(automaton, state_bits, tolerance)) {
        return make_kernel<LogCosts>(automaton, {lattice, state_bits}, budget, kind);
    }
    return general_kernel(automaton, kind, budget);
}

std::unique_ptr<Kernel> sparse_ranked_kernel(const Automaton& automaton, const Ranks& ranks,
                                             Budget& budget) {
    using Narrow = Ranked<std::uint32_t, std::uint16_t>;
    using Wide = Ranked<std::uint64_t, std::uint32_t>;
    return ranks.fit_16_bits() && states_fit<Narrow>(automaton)
               ? make_kernel<Narrow>(automaton, ranks, budget)
               : make_kernel<Wide>(automaton, ranks, budget);
}

}  // namespace brzo
