#include "engine/explore/kernels/ranked.hpp"

#include "engine/explore/kernels/simd.hpp"

namespace brzo {
namespace {

struct RankedPlan {
    RankedPlan(const Automaton& automaton, Ranks own_ranks, const RankedLayout& own_layout,
               Budget& budget)
        : ranks(std::move(own_ranks)),
          layout(own_layout),
          letters(static_cast<std::uint32_t>(automaton.letters().size())),
          rows(layout.table_bytes() / sizeof(Limb), 0, budget) {
        for (const State state : automaton.states()) {
            Limb* const row = &rows[index(state) * layout.row_limbs];
            for (const auto [letter, target, degree] : automaton.transitions(state)) {
                set(row + index(letter) * layout.vector_limbs, target, degree);
                budget.tick(8);
            }
            set(row + letters * layout.vector_limbs, State{0}, automaton.final(state));
        }
    }

    void set(Limb* vector, State state, Degree degree) const {
        const std::size_t bit = std::size_t{index(state)} * layout.rank_bits;
        vector[bit / limb_bits] |= Limb{ranks.rank(degree)} << (bit % limb_bits);
    }

    [[nodiscard]] std::uint32_t rank_at(const Limb* vector, std::size_t state) const {
        const std::size_t bit = state * layout.rank_bits;
        const Limb mask = (Limb{1} << layout.rank_bits) - 1;
        return static_cast<std::uint32_t>((vector[bit / limb_bits] >> (bit % limb_bits)) & mask);
    }

    Ranks ranks;
    RankedLayout layout;
    std::uint32_t letters;
    Buffer<Limb> rows;
};

class RankedKernel final : public Kernel {
public:
    RankedKernel(std::shared_ptr<const RankedPlan> plan, Budget& budget)
        : plan_(std::move(plan)), budget_(&budget), terms_(plan_->layout.states, budget) {}

    [[nodiscard]] std::size_t width() const override { return plan_->layout.vector_limbs; }

    [[nodiscard]] std::unique_ptr<Kernel> clone(Budget& budget) const override {
        return std::make_unique<RankedKernel>(plan_, budget);
    }

    [[nodiscard]] std::vector<Limb> encode(const Vector& vector) const override {
        std::vector<Limb> limbs(width());
        for (const auto& [state, degree] : vector) plan_->set(limbs.data(), state, degree);
        return limbs;
    }

    [[nodiscard]] Vector decode(Limbs limbs) const override {
        Vector vector;
        for (std::uint32_t state = 0; state < plan_->layout.states; ++state) {
            const std::uint32_t rank = plan_->rank_at(limbs.data(), state);
            if (rank != 0) vector.push_back({State{state}, plan_->ranks.degrees[rank]});
        }
        return vector;
    }

    void expand(const VectorStore& vectors, std::uint32_t first, std::uint32_t last,
                Expansion& out) override {
        const RankedPlan& plan = *plan_;
        const RankedLayout& layout = plan.layout;
        const RankRows shape{layout.row_limbs, layout.rank_bits, plan.ranks.is_minimum};
        for (std::uint32_t id = first; id < last; ++id) {
            const std::size_t count = select_terms(vectors[id]);
            const std::size_t start = out.limbs.size();
            Limb* const row = out.limbs.extend(layout.row_limbs);
            loops_.join_products(shape, terms_.data(), count, row);
            out.add_successors(start, layout.vector_limbs, plan.letters);
            out.end_vector(
                plan.ranks.degrees[plan.rank_at(row + plan.letters * layout.vector_limbs, 0)]);
            budget_->tick(layout.states + layout.row_limbs * (1 + count / simd_limbs));
        }
    }

private:
    /// Lists the entries other than zero. It stores first and counts after, to spare a branch.
    std::size_t select_terms(Limbs vector) {
        const RankedPlan& plan = *plan_;
        std::size_t count = 0;
        for (std::size_t state = 0; state < plan.layout.states; ++state) {
            const std::uint32_t rank = plan.rank_at(vector.data(), state);
            const Ranks::Loss loss = plan.ranks.losses[rank];
            terms_[count] = {&plan.rows[state * plan.layout.row_limbs], rank, loss.amount,
                             loss.from};
            count += rank != 0 ? 1 : 0;
        }
        return count;
    }

    std::shared_ptr<const RankedPlan> plan_;
    Budget* budget_;
    Buffer<RankTerm> terms_;
    SimdLoops loops_ = simd_loops().front();
};

}  // namespace

RankedLayout::RankedLayout(const Automaton& automaton, unsigned bits_a_rank)
    : rank_bits(bits_a_rank),
      states(automaton.states().size()),
      vector_limbs(divide_up(states * rank_bits, limb_bits)),
      row_limbs(divide_up(automaton.letters().size() * vector_limbs + 1, simd_limbs) * simd_limbs) {
}

std::unique_ptr<Kernel> ranked_kernel(const Automaton& automaton, const Ranks& ranks,
                                      const RankedLayout& layout, Budget& budget) {
    return std::make_unique<RankedKernel>(
        std::make_shared<const RankedPlan>(automaton, ranks, layout, budget), budget);
}

}  // namespace brzo
