/// \file
/// No kernel wins everywhere, and the automaton alone does not tell how full its vectors get. So a
/// short random walk measures that, and each kernel's cost is estimated from it, in rough cycles
/// for one vector. The choice never changes the result.
#include "core/random.hpp"
#include "engine/kernels/dense.hpp"
#include "engine/kernels/gather.hpp"
#include "engine/kernels/sparse.hpp"

#include <cmath>

namespace brzo {
namespace {

/// Means over the vectors of the walk.
struct Shape {
    double active = 0;
    double transitions = 0;
    double successors = 0;
};

Shape walk(const Automaton& automaton, Kernel& kernel) {
    constexpr double most_steps = 128;
    constexpr double most_transitions = 200'000;
    Random random(0);
    Shape sums;
    double steps = 0;
    Expansion next;
    VectorStore path(kernel.width());
    const std::vector<Limb> start = kernel.encode(automaton.initial());
    for (; steps < most_steps && sums.transitions + sums.active < most_transitions; ++steps) {
        path.push_back(next.successors.empty() ? Limbs(start)
                                               : next.vector(random.pick(next.successors)));
        next.clear();
        kernel.expand(path, path.size() - 1, path.size(), next);
        for (const Entry& entry : kernel.decode(path[path.size() - 1])) {
            sums.active += 1;
            sums.transitions += static_cast<double>(automaton.transitions(entry.state).size());
        }
        sums.successors += static_cast<double>(next.successors.size());
    }
    return {sums.active / steps, sums.transitions / steps, sums.successors / steps};
}

/// Hashing, comparing and storing a vector, for each limb.
constexpr double limb_cost = 3;

double sparse_cost(const Shape& shape, bool has_values) {
    const double entries = shape.active * shape.successors;
    return 60 + 20 * shape.active + (has_values ? 4 : 2) * shape.transitions +
           (has_values ? 9 : 7) * entries + 30 * shape.successors;
}

double dense_cost(const Shape& shape, const DenseLayout& layout, std::size_t states) {
    constexpr std::size_t near_cache = std::size_t{384} << 10U;
    const std::size_t most_bytes = std::size_t{layout.field_bits > layout.state_bits ? 1U : 32U}
                                   << 20U;
    if (layout.table_bytes() > most_bytes) return HUGE_VAL;
    const auto fields = static_cast<double>(layout.fields);
    const auto limbs = static_cast<double>(layout.row_limbs);
    const double empty_field = std::pow(1 - shape.active / static_cast<double>(states),
                                        static_cast<double>(layout.field_bits) / layout.state_bits);
    const double rows = fields * (1 - empty_field);
    const double row_cost = 2 + limbs * (layout.table_bytes() <= near_cache ? 0.25 : 0.5);
    const double selecting = layout.field_bits == 1 ? 3 * rows : 1.5 * fields;
    return selecting + rows * row_cost + limbs +
           limb_cost * shape.successors * static_cast<double>(layout.vector_limbs);
}

double gather_cost(const Shape& shape, const Automaton& automaton) {
    const auto letters = static_cast<double>(automaton.letters().size());
    return static_cast<double>(gather_width(automaton)) *
           (4 * (1 + letters) + limb_cost * shape.successors);
}

}  // namespace

std::unique_ptr<Kernel> choose_kernel(const Automaton& automaton, const std::vector<Degree>& extra,
                                      Budget& budget) {
    const std::optional<Codes> codes = compile_codes(automaton, extra, budget);
    std::unique_ptr<Kernel> sparse = sparse_kernel(automaton, codes, budget);
    const std::optional<ByteCoding> coding = codes ? byte_coding(*codes) : std::nullopt;
    // Gathering keeps a full table, which a lexicon over many letters would leave almost empty.
    const bool is_full_enough = automaton.states().size() * automaton.letters().size() <=
                                256 * automaton.transition_count();
    const bool can_gather = extra.empty() && is_full_enough && is_mirrored_cdfa(automaton, budget);
    if (automaton.states().empty() || (!coding && !can_gather)) return sparse;

    const auto states = automaton.states().size();
    const bool two_valued = codes && codes->is_two_valued();
    Shape shape = walk(automaton, *sparse);
    if (!extra.empty()) shape.active = static_cast<double>(states);  // All vectors will come.
    double least = sparse_cost(shape, !two_valued);
    std::optional<DenseLayout> best;
    for (const unsigned field_bits : {8U, 4U, 1U}) {
        if (!codes || !coding || (field_bits != 8 && !two_valued)) break;
        const DenseLayout layout(automaton, *codes, *coding, field_bits);
        if (const double cost = dense_cost(shape, layout, states); cost < least) {
            least = cost;
            best = layout;
        }
    }
    if (can_gather && gather_cost(shape, automaton) < least)
        return gather_kernel(automaton, budget);
    if (codes && coding && best) return dense_kernel(automaton, *codes, *coding, *best, budget);
    return sparse;
}

}  // namespace brzo
