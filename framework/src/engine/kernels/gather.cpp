/// \file
/// A vector is stored as bit planes: plane p holds bit p of each entry's code. Moving single bits
/// is slow, so 64 vectors are transposed, which makes each entry one limb; the limbs are moved,
/// and the result is transposed back.
#include "engine/kernels/gather.hpp"

#include "automaton/storage.hpp"
#include "engine/kernels/simd.hpp"

#include <bit>
#include <unordered_map>

namespace brzo {
namespace {

constexpr std::size_t tile_limbs = limb_bits * simd_limbs;
constexpr std::uint32_t group_size = limb_bits;

struct Planes {
    explicit Planes(const Automaton& automaton)
        : tiles(divide_up(automaton.states().size(), tile_limbs)) {
        for (const Entry& entry : automaton.initial()) {
            if (code_of.emplace(entry.degree, degrees.size()).second)
                degrees.push_back(entry.degree);
        }
        planes = std::max<std::size_t>(std::bit_width(degrees.size() - 1), 1);
    }

    [[nodiscard]] std::size_t plane_limbs() const { return tiles * simd_limbs; }
    [[nodiscard]] std::size_t width() const { return planes * plane_limbs(); }

    std::size_t tiles;
    std::size_t planes;
    std::vector<Degree> degrees{Degree::zero};
    std::unordered_map<Degree, std::size_t> code_of;
};

/// Where the limb of `state` lies once a plane is transposed.
std::uint32_t transposed_position(State state) {
    const std::size_t within = index(state) % tile_limbs;
    return static_cast<std::uint32_t>(index(state) - within + within % limb_bits * simd_limbs +
                                      within / limb_bits);
}

struct GatherPlan : Planes {
    GatherPlan(const Automaton& automaton, Budget& budget)
        : Planes(automaton),
          states(static_cast<std::uint32_t>(automaton.states().size())),
          letters(static_cast<std::uint32_t>(automaton.letters().size())),
          sources(letters * positions(), static_cast<std::uint32_t>(positions()), budget) {
        for (const State state : automaton.states()) {
            if (automaton.final(state) != Degree::zero) final = state;
            for (const Transition transition : automaton.transitions(state)) {
                sources[index(transition.letter) * positions() +
                        transposed_position(transition.target)] = transposed_position(state);
                budget.tick(4);
            }
        }
    }

    [[nodiscard]] std::size_t positions() const { return tiles * tile_limbs; }

    [[nodiscard]] Degree entry(Limbs vector, State state) const {
        std::size_t code = 0;
        for (std::size_t plane = 0; plane < planes; ++plane) {
            const Limb limb = vector[plane * plane_limbs() + index(state) / limb_bits];
            code |= ((limb >> (index(state) % limb_bits)) & 1U) << plane;
        }
        return degrees[code];
    }

    std::uint32_t states;
    std::uint32_t letters;
    std::optional<State> final;
    /// For each letter and position, the position that it copies. One past the last holds zero.
    Buffer<std::uint32_t> sources;
};

class GatherKernel final : public Kernel {
public:
    GatherKernel(std::shared_ptr<const GatherPlan> plan, Budget& budget)
        : plan_(std::move(plan)),
          budget_(&budget),
          transposed_(plan_->positions() + 1, 0, budget) {}

    [[nodiscard]] std::size_t width() const override { return plan_->width(); }
    [[nodiscard]] std::uint32_t grain() const override { return group_size; }

    [[nodiscard]] std::unique_ptr<Kernel> clone(Budget& budget) const override {
        return std::make_unique<GatherKernel>(plan_, budget);
    }

    [[nodiscard]] std::vector<Limb> encode(const Vector& vector) const override {
        std::vector<Limb> limbs(width());
        for (const auto& [state, degree] : vector) {
            const std::size_t code = plan_->code_of.at(degree);
            for (std::size_t plane = 0; plane < plan_->planes; ++plane) {
                limbs[plane * plan_->plane_limbs() + index(state) / limb_bits] |=
                    ((code >> plane) & 1U) << (index(state) % limb_bits);
            }
        }
        return limbs;
    }

    [[nodiscard]] Vector decode(Limbs limbs) const override {
        Vector vector;
        for (std::uint32_t state = 0; state < plan_->states; ++state) {
            const Degree degree = plan_->entry(limbs, State{state});
            if (degree != Degree::zero) vector.push_back({State{state}, degree});
        }
        return vector;
    }

    void expand(const VectorStore& vectors, std::uint32_t first, std::uint32_t last,
                Expansion& out) override {
        const GatherPlan& plan = *plan_;
        const std::size_t row_limbs = plan.letters * width();
        budget_->reserve(excess_over(out.limbs, (last - first) * row_limbs));
        for (; first < last; first += group_size) {
            const std::uint32_t count = std::min(last - first, group_size);
            const std::size_t start = out.limbs.size();
            Limb* const rows = out.limbs.extend(count * row_limbs);
            for (std::size_t plane = 0; plane < plan.planes && row_limbs != 0; ++plane) {
                const std::size_t offset = plane * plan.plane_limbs();
                transpose(vectors[first].data() + offset, count);
                for (std::uint32_t letter = 0; letter < plan.letters; ++letter) {
                    gather(letter, rows + letter * width() + offset, row_limbs, count);
                }
            }
            for (std::uint32_t i = 0; i < count; ++i) {
                out.add_successors(start + i * row_limbs, width(), plan.letters);
                out.end_vector(plan.final ? plan.entry(vectors[first + i], *plan.final)
                                          : Degree::zero);
            }
        }
    }

private:
    /// The bytes by which `more` limbs make `limbs` longer than it has ever been.
    std::size_t excess_over(const Buffer<Limb>& limbs, std::size_t more) {
        const std::size_t before = longest_;
        longest_ = std::max(longest_, limbs.size() + more);
        return (longest_ - before) * sizeof(Limb);
    }

    /// Transposes one plane of `count` vectors. The bits of absent vectors are never read.
    void transpose(const Limb* plane, std::uint32_t count) {
        const std::size_t stride = width();
        for (std::size_t tile = 0; tile < plan_->tiles; ++tile) {
            Limb* const to = &transposed_[tile * tile_limbs];
            for (std::size_t i = 0; i < count; ++i) {
                std::copy_n(plane + i * stride + tile * simd_limbs, simd_limbs,
                            to + i * simd_limbs);
            }
            loops_.transpose_tile(to);
        }
    }

    /// Writes that plane of the successors on `letter`, which lie `stride` limbs apart.
    void gather(std::uint32_t letter, Limb* plane, std::size_t stride, std::uint32_t count) {
        const std::uint32_t* sources = &plan_->sources[letter * plan_->positions()];
        const Limb* const transposed = transposed_.data();
        alignas(64) std::array<Limb, tile_limbs> moved{};
        for (std::size_t tile = 0; tile < plan_->tiles; ++tile) {
            for (Limb& limb : moved) limb = transposed[*sources++];
            loops_.transpose_tile(moved.data());
            for (std::size_t i = 0; i < count; ++i) {
                std::copy_n(&moved[i * simd_limbs], simd_limbs,
                            plane + i * stride + tile * simd_limbs);
            }
        }
        budget_->tick(2 * plan_->positions());
    }

    std::shared_ptr<const GatherPlan> plan_;
    Budget* budget_;
    Buffer<Limb> transposed_;
    std::size_t longest_ = 0;
    SimdLoops loops_ = simd_loops().front();
};

}  // namespace

bool is_mirrored_cdfa(const Automaton& automaton, Budget& budget) {
    const detail::Storage& storage = *automaton.storage();
    const auto count = [&](Degree degree) {
        return static_cast<std::size_t>(
            std::count(storage.finals.begin(), storage.finals.end(), degree));
    };
    const std::size_t states = automaton.states().size();
    if (!storage.degrees.empty() || count(Degree::one) != 1 || count(Degree::zero) != states - 1) {
        return false;
    }
    budget.reserve(states * automaton.letters().size() / 8);
    std::vector<bool> entered(states * automaton.letters().size());
    for (std::size_t at = 0; at < storage.targets.size(); ++at) {
        auto seen = entered[index(storage.letters[at]) * states + storage.targets[at]];
        if (seen) return false;
        seen = true;
        budget.tick(4);
    }
    return true;
}

std::size_t gather_width(const Automaton& automaton) {
    return Planes(automaton).width();
}

std::unique_ptr<Kernel> gather_kernel(const Automaton& automaton, Budget& budget) {
    return std::make_unique<GatherKernel>(std::make_shared<const GatherPlan>(automaton, budget),
                                          budget);
}

}  // namespace brzo
