/// \file
/// No kernel wins everywhere, and the automaton alone does not tell how full its vectors get. So a
/// short random walk measures that, and each kernel's cost is estimated from it, in rough cycles
/// for one vector. The choice never changes the result.
#include "core/random.hpp"
#include "engine/kernels/dense.hpp"
#include "engine/kernels/gather.hpp"
#include "engine/kernels/sparse.hpp"
#include "engine/kernels/squeeze.hpp"

#include <cmath>
#include <unordered_set>

namespace brzo {
namespace {

/// Means over the vectors of the walk.
struct Shape {
    double active = 0;
    double transitions = 0;
    double successors = 0;
};

/// Depth-first, since a walk that may return would spend its steps in the first trap it meets.
Shape walk(const Automaton& automaton, Kernel& kernel) {
    constexpr double most_steps = 128;
    constexpr double most_transitions = 100'000;
    Random random(0);
    Shape sums;
    double steps = 0;
    Expansion next;
    VectorStore found(kernel.width());
    found.push_back(kernel.encode(automaton.initial()));
    std::unordered_set<std::uint32_t> seen;
    std::vector<std::uint32_t> open{0};
    for (; !open.empty() && steps < most_steps && sums.transitions + sums.active < most_transitions;
         ++steps) {
        const std::uint32_t id = open.back();
        open.pop_back();
        next.clear();
        kernel.expand(found, id, id + 1, next);
        for (const Entry& entry : kernel.decode(found[id])) {
            sums.active += 1;
            sums.transitions += static_cast<double>(automaton.transitions(entry.state).size());
        }
        sums.successors += static_cast<double>(next.successors.size());
        const std::size_t older = open.size();
        for (const Successor& successor : next.successors) {
            if (!seen.insert(successor.tag).second) continue;
            open.push_back(found.size());
            found.push_back(next.vector(successor));
        }
        if (open.size() > older) {
            std::swap(open.back(), open[older + random.below(open.size() - older)]);
        }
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

/// The chance that none of `group` states is active.
double chance_of_none(const Shape& shape, std::size_t states, double group) {
    return std::pow(1 - shape.active / static_cast<double>(states), group);
}

double dense_cost(const Shape& shape, const DenseLayout& layout, std::size_t states) {
    constexpr std::size_t near_cache = std::size_t{384} << 10U;
    const std::size_t most_bytes = std::size_t{layout.field_bits > layout.state_bits ? 1U : 32U}
                                   << 20U;
    if (layout.table_bytes() > most_bytes) return HUGE_VAL;
    const auto fields = static_cast<double>(layout.fields);
    const auto limbs = static_cast<double>(layout.row_limbs);
    const double empty_field =
        chance_of_none(shape, states, static_cast<double>(layout.field_bits) / layout.state_bits);
    const double rows = fields * (1 - empty_field);
    const double row_cost = 2 + limbs * (layout.table_bytes() <= near_cache ? 0.25 : 0.5);
    const double selecting = layout.field_bits == 1 ? 3 * rows : 1.5 * fields;
    return selecting + rows * row_cost + limbs +
           limb_cost * shape.successors * static_cast<double>(layout.vector_limbs);
}

/// The limbs of a squeezed vector, if that is far less than of a whole one.
std::optional<double> squeezed_limbs(const Shape& shape, std::size_t states, std::size_t width) {
    const double empty_piece = chance_of_none(shape, states, Squeezer::piece_bits);
    const std::size_t pieces = width * limb_bits / Squeezer::piece_bits;
    const std::size_t limbs = Squeezer(width).limbs_for(
        static_cast<std::size_t>(static_cast<double>(pieces) * (1 - empty_piece)));
    if (2 * limbs + 4 > width) return std::nullopt;
    return static_cast<double>(limbs);
}

double gather_cost(const Shape& shape, const Automaton& automaton, double width,
                   std::optional<double> squeezed) {
    const auto letters = static_cast<double>(automaton.letters().size());
    // A group of 64 costs the same however few vectors wait, as with one letter. So many wait
    // after 16 levels, which is early in any search whose speed matters.
    const double waiting = std::clamp(std::pow(shape.successors, 16), 1.0, 64.0);
    const double moving =
        200 * width * (1 + letters) + static_cast<double>(automaton.transition_count());
    return 40 + moving / waiting + (squeezed ? 2 * width * (1 + letters) : 0) +
           limb_cost * shape.successors * squeezed.value_or(width);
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
    const bool gathers = extra.empty() && is_full_enough && can_gather(automaton, budget);
    if (automaton.states().empty() || (!coding && !gathers)) return sparse;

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
    if (gathers) {
        const std::size_t width = gather_width(automaton);
        const std::optional<double> squeezed = squeezed_limbs(shape, states, width);
        if (gather_cost(shape, automaton, static_cast<double>(width), squeezed) < least) {
            return gather_kernel(automaton, squeezed.has_value(), budget);
        }
    }
    if (codes && coding && best) return dense_kernel(automaton, *codes, *coding, *best, budget);
    return sparse;
}

}  // namespace brzo
