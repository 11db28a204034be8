#include "engine/explore/kernels/dense.hpp"

#include "engine/explore/kernels/simd.hpp"

#include <bit>

namespace brzo {
namespace {

/// The rows, and the translation between degrees and fields.
struct DensePlan {
    DensePlan(const Automaton& automaton, const Codes& codes, const ByteCoding& coding,
              const DenseLayout& own_layout, Budget& budget)
        : layout(own_layout),
          by_rank(coding.by_rank && layout.state_bits == 8),
          states(static_cast<std::uint32_t>(automaton.states().size())),
          letters(static_cast<std::uint32_t>(automaton.letters().size())),
          rows(layout.table_bytes() / sizeof(Limb), 0, budget) {
        for (std::size_t code = 0; code < codes.degrees.size(); ++code) {
            byte_of[codes.degrees[code]] = coding.bytes[code];
            degree_of[coding.bytes[code]] = codes.degrees[code];
        }
        for (const State state : automaton.states()) {
            fill_rows(automaton, state, codes, coding);
            budget.tick(codes.degrees.size() * (1 + automaton.transitions(state).size()));
        }
        if (layout.field_bits > layout.state_bits) join_rows_within_fields();
    }

    void set(Limb* vector, State state, std::uint8_t byte) const {
        const std::size_t bit = std::size_t{index(state)} * layout.state_bits;
        vector[bit / limb_bits] |= Limb{byte} << (bit % limb_bits);
    }

    /// The row of the vector that has only `byte`, at `state`.
    Limb* row(State state, std::uint8_t byte) {
        const std::size_t bit = std::size_t{index(state)} * layout.state_bits;
        const std::size_t value =
            layout.field_bits == 1 ? 0 : std::size_t{byte} << (bit % layout.field_bits);
        return &rows[(bit / layout.field_bits * layout.rows_a_field + value) * layout.row_limbs];
    }

    void fill_rows(const Automaton& automaton, State state, const Codes& codes,
                   const ByteCoding& coding) {
        const auto fill = [&](std::size_t start, State target, Degree degree) {
            const Codes::Row& times = codes.times[codes.factor_of.at(degree)];
            for (std::size_t code = 1; code < codes.degrees.size(); ++code) {
                set(row(state, coding.bytes[code]) + start, target, coding.bytes[times[code]]);
            }
        };
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            fill(index(letter) * layout.vector_limbs, target, degree);
        }
        fill(letters * layout.vector_limbs, State{0}, automaton.final(state));
    }

    /// Makes the row of each set of states in a field from that of a smaller set.
    void join_rows_within_fields() {
        const std::size_t length = layout.row_limbs;
        for (std::size_t field = 0; field < layout.fields; ++field) {
            Limb* const first = &rows[field * layout.rows_a_field * length];
            for (std::size_t value = 3; value < layout.rows_a_field; ++value) {
                const std::size_t high = std::bit_floor(value);
                for (std::size_t at = 0; at < length; ++at) {
                    first[value * length + at] =
                        first[high * length + at] | first[(value - high) * length + at];
                }
            }
        }
    }

    DenseLayout layout;
    bool by_rank;
    std::uint32_t states;
    std::uint32_t letters;
    Buffer<Limb> rows;
    std::unordered_map<Degree, std::uint8_t> byte_of;
    std::array<Degree, 256> degree_of{};
};

class DenseKernel final : public Kernel {
public:
    DenseKernel(std::shared_ptr<const DensePlan> plan, Budget& budget)
        : plan_(std::move(plan)), budget_(&budget), scratch_(plan_->layout.fields + 1, budget) {}

    [[nodiscard]] std::size_t width() const override { return plan_->layout.vector_limbs; }

    [[nodiscard]] std::unique_ptr<Kernel> clone(Budget& budget) const override {
        return std::make_unique<DenseKernel>(plan_, budget);
    }

    [[nodiscard]] std::vector<Limb> encode(const Vector& vector) const override {
        std::vector<Limb> limbs(width());
        for (const auto& [state, degree] : vector) {
            plan_->set(limbs.data(), state, plan_->byte_of.at(degree));
        }
        return limbs;
    }

    [[nodiscard]] Vector decode(Limbs limbs) const override {
        const unsigned bits = plan_->layout.state_bits;
        Vector vector;
        for (std::uint32_t state = 0; state < plan_->states; ++state) {
            const std::size_t bit = std::size_t{state} * bits;
            const Limb byte = (limbs[bit / limb_bits] >> (bit % limb_bits)) & ((1U << bits) - 1);
            if (byte != 0) vector.push_back({State{state}, plan_->degree_of[byte]});
        }
        return vector;
    }

    void expand(const VectorStore& vectors, std::uint32_t first, std::uint32_t last,
                Expansion& out) override {
        const DensePlan& plan = *plan_;
        const DenseLayout& layout = plan.layout;
        const RowTable table{plan.rows.data(), layout.row_limbs,    layout.vector_limbs,
                             layout.fields,    layout.rows_a_field, layout.field_bits,
                             plan.by_rank};
        std::size_t start = out.limbs.size();
        Limb* const rows = out.limbs.extend((last - first) * layout.row_limbs);
        simd_loops().front().join_rows(table, vectors[first].data(), last - first, rows,
                                       scratch_.data());
        for (std::uint32_t id = first; id < last; ++id, start += layout.row_limbs) {
            out.add_successors(start, layout.vector_limbs, plan.letters);
            out.end_vector(plan.degree_of[out.limbs[start + plan.letters * layout.vector_limbs]]);
        }
        budget_->tick((last - first) * layout.row_limbs * (1 + layout.fields / 16));
    }

private:
    std::shared_ptr<const DensePlan> plan_;
    Budget* budget_;
    Buffer<std::uint32_t> scratch_;
};

}  // namespace

DenseLayout::DenseLayout(const Automaton& automaton, const Codes& codes, const ByteCoding& coding,
                         unsigned bits_a_field)
    : state_bits(codes.is_two_valued() ? 1 : 8),
      field_bits(bits_a_field),
      vector_limbs(divide_up(automaton.states().size() * state_bits, limb_bits)),
      row_limbs(divide_up(automaton.letters().size() * vector_limbs + 1, simd_limbs) * simd_limbs),
      fields(divide_up(automaton.states().size() * state_bits, field_bits)),
      rows_a_field(field_bits == 1 ? 1 : std::size_t{1} << field_bits) {
    if (state_bits == 8) {
        rows_a_field = 1U + *std::max_element(coding.bytes.begin(), coding.bytes.end());
    }
}

std::unique_ptr<Kernel> dense_kernel(const Automaton& automaton, const Codes& codes,
                                     const ByteCoding& coding, const DenseLayout& layout,
                                     Budget& budget) {
    return std::make_unique<DenseKernel>(
        std::make_shared<const DensePlan>(automaton, codes, coding, layout, budget), budget);
}

}  // namespace brzo
