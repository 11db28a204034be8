/// \file
/// No kernel wins everywhere, and the automaton alone does not tell how full its vectors get. So a
/// short random walk measures that, and each kernel's cost is estimated from it, in rough cycles
/// for one vector. The choice never changes the result.
#include "core/random.hpp"
#include "engine/explore/kernels/bit_set_forms.hpp"
#include "engine/explore/kernels/dense.hpp"
#include "engine/explore/kernels/gather.hpp"
#include "engine/explore/kernels/ranked.hpp"
#include "engine/explore/kernels/sparse.hpp"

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
    constexpr unsigned most_steps = 128;
    constexpr double most_transitions = 100'000;
    Random random(0);
    Shape sums;
    unsigned steps = 0;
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

/// Rough cycles, fitted to measurements.
namespace cycles {

/// Hashing, comparing and storing a successor, for each limb.
constexpr double limb = 3;

struct Sparse {
    double vector, active_state, transition, entry, successor;
};
constexpr Sparse sparse_sets{60, 20, 2, 7, 30};
constexpr Sparse sparse_values{60, 20, 4, 9, 30};

constexpr double row = 2;
constexpr double near_row_limb = 0.25;
constexpr double far_row_limb = 0.5;
constexpr double finding_a_bit = 3;
constexpr double reading_a_field = 1.5;

constexpr double reading_a_rank = 5;
/// Against a row that is only joined.
constexpr double row_of_minima = 1.25;
constexpr double row_with_losses = 2.5;

constexpr double gathered_vector = 40;
/// For a whole group.
constexpr double transposing_a_limb = 200;
constexpr double squeezing_a_limb = 2;

}  // namespace cycles

/// A kernel that could do the job.
struct Offer {
    double cost;
    std::function<std::unique_ptr<Kernel>()> make;
};

double sparse_cost(const Shape& shape, const cycles::Sparse& each) {
    return each.vector + each.active_state * shape.active + each.transition * shape.transitions +
           (each.entry * shape.active + each.successor) * shape.successors;
}

/// The chance that none of `group` states is active.
double chance_of_none(const Shape& shape, const Automaton& automaton, double group) {
    return std::pow(1 - shape.active / static_cast<double>(automaton.states().size()), group);
}

constexpr std::size_t largest_table = std::size_t{32} << 20U;

double row_limb_cost(std::size_t table_bytes) {
    constexpr std::size_t near_cache = std::size_t{384} << 10U;
    return table_bytes <= near_cache ? cycles::near_row_limb : cycles::far_row_limb;
}

double dense_cost(const Shape& shape, const Automaton& automaton, const DenseLayout& layout) {
    const auto fields = static_cast<double>(layout.fields);
    const auto limbs = static_cast<double>(layout.row_limbs);
    const double states_a_field = static_cast<double>(layout.field_bits) / layout.state_bits;
    const double rows = fields * (1 - chance_of_none(shape, automaton, states_a_field));
    const double row_limb = row_limb_cost(layout.table_bytes());
    const double selecting =
        layout.field_bits == 1 ? cycles::finding_a_bit * rows : cycles::reading_a_field * fields;
    return selecting + rows * (cycles::row + limbs * row_limb) + limbs +
           cycles::limb * shape.successors * static_cast<double>(layout.vector_limbs);
}

/// The layouts whose table is not too large. One with several states a field only saves time, so
/// it must be small.
std::vector<DenseLayout> dense_layouts(const Automaton& automaton, const Codes& codes,
                                       const ByteCoding& coding) {
    constexpr std::size_t largest_with_wide_fields = std::size_t{1} << 20U;
    std::vector<DenseLayout> layouts;
    for (const unsigned bits : codes.is_two_valued() ? std::vector{8U, 4U, 1U} : std::vector{8U}) {
        const DenseLayout layout(automaton, codes, coding, bits);
        const bool is_wide = layout.field_bits > layout.state_bits;
        if (layout.table_bytes() <= (is_wide ? largest_with_wide_fields : largest_table)) {
            layouts.push_back(layout);
        }
    }
    return layouts;
}

double ranked_cost(const Shape& shape, const Ranks& ranks, const RankedLayout& layout) {
    const auto limbs = static_cast<double>(layout.row_limbs);
    const double row_limb = row_limb_cost(layout.table_bytes()) *
                            (ranks.is_minimum ? cycles::row_of_minima : cycles::row_with_losses);
    return cycles::reading_a_rank * static_cast<double>(layout.states) +
           shape.active * (cycles::row + limbs * row_limb) + limbs +
           cycles::limb * shape.successors * static_cast<double>(layout.vector_limbs);
}

/// Sorting the degrees does not pay for sets, nor for a cdfa, whose steps compute nothing.
bool is_worth_ranking(const Automaton& automaton, const std::optional<Codes>& codes) {
    return !(codes && codes->is_two_valued()) && !automaton.is_crisp_deterministic();
}

/// Gathering keeps a full table, which a lexicon over many letters would leave almost empty.
bool is_full_enough_to_gather(const Automaton& automaton) {
    constexpr std::size_t most_cells_a_transition = 256;
    return automaton.states().size() * automaton.letters().size() <=
           most_cells_a_transition * automaton.transition_count();
}

Offer gather_offer(const Shape& shape, const Automaton& automaton, Budget& budget) {
    const std::size_t width = gather_width(automaton);
    const std::size_t pieces = width * limb_bits / Squeezed::piece_bits;
    const double filled = 1 - chance_of_none(shape, automaton, Squeezed::piece_bits);
    const std::size_t squeezed =
        Squeezed(width).limbs_for(static_cast<std::size_t>(static_cast<double>(pieces) * filled));
    const bool saves_half = 2 * (squeezed + 2) <= width;

    // A group costs the same however few vectors wait, as with one letter. They are counted at a
    // level that is early in any search whose speed matters.
    constexpr double early_level = 16;
    const double waiting =
        std::clamp(std::pow(shape.successors, early_level), 1.0, double{limb_bits});
    const auto limbs = static_cast<double>(width * (1 + automaton.letters().size()));
    const double moving =
        cycles::transposing_a_limb * limbs + static_cast<double>(automaton.transition_count());
    return {
        cycles::gathered_vector + moving / waiting +
            (saves_half ? cycles::squeezing_a_limb * limbs : 0) +
            cycles::limb * shape.successors * static_cast<double>(saves_half ? squeezed : width),
        [&, saves_half] { return gather_kernel(automaton, saves_half, budget); }};
}

}  // namespace

std::unique_ptr<Kernel> choose_kernel(const Automaton& automaton, const std::vector<Degree>& extra,
                                      Budget& budget) {
    const std::optional<Codes> codes = compile_codes(automaton, extra, budget);
    const std::optional<ByteCoding> coding = codes ? byte_coding(*codes) : std::nullopt;
    const std::optional<Ranks> ranks =
        is_worth_ranking(automaton, codes) ? rank_degrees(automaton, extra, budget) : std::nullopt;
    const bool gathers =
        extra.empty() && is_full_enough_to_gather(automaton) && can_gather(automaton, budget);
    // The sparse kernel suits every automaton, so it takes the walk.
    std::unique_ptr<Kernel> sparse = ranks && !codes
                                         ? sparse_ranked_kernel(automaton, *ranks, budget)
                                         : sparse_kernel(automaton, codes, budget);
    if (automaton.states().empty() || (!coding && !ranks && !gathers)) return sparse;
    Shape shape = walk(automaton, *sparse);
    // With extra degrees, all vectors will come.
    if (!extra.empty()) shape.active = static_cast<double>(automaton.states().size());

    const bool has_sets = codes && codes->is_two_valued();
    std::vector<Offer> offers{
        {sparse_cost(shape, has_sets ? cycles::sparse_sets : cycles::sparse_values),
         [&] { return std::move(sparse); }}};
    if (coding) {
        for (const DenseLayout& layout : dense_layouts(automaton, *codes, *coding)) {
            offers.push_back({dense_cost(shape, automaton, layout), [&, layout] {
                                  return dense_kernel(automaton, *codes, *coding, layout, budget);
                              }});
        }
    }
    if (ranks) {
        const RankedLayout layout(automaton, ranks->fit_16_bits() ? 16 : 32);
        if (layout.table_bytes() <= largest_table) {
            offers.push_back({ranked_cost(shape, *ranks, layout), [&, layout] {
                                  return ranked_kernel(automaton, *ranks, layout, budget);
                              }});
        }
    }
    if (gathers) offers.push_back(gather_offer(shape, automaton, budget));
    return std::ranges::min_element(offers, {}, &Offer::cost)->make();
}

}  // namespace brzo
