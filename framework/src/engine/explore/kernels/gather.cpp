/// \file
/// A vector is stored as bit planes: plane p holds bit p of each entry's code. Moving single bits
/// is slow, so 64 vectors are transposed, which makes each entry one limb; the limbs are moved,
/// and the result is transposed back.
#include "engine/explore/kernels/gather.hpp"

#include "automaton/storage.hpp"
#include "engine/explore/kernels/bit_set_forms.hpp"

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
            if (code_of.emplace(entry.degree, degrees.size()).second) {
                degrees.push_back(entry.degree);
            }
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
    /// A source to OR into a position of a tile.
    struct Further {
        std::uint32_t source;
        std::uint32_t target;
    };

    GatherPlan(const Automaton& automaton, Budget& budget)
        : Planes(automaton),
          states(static_cast<std::uint32_t>(automaton.states().size())),
          letters(static_cast<std::uint32_t>(automaton.letters().size())),
          sources(letters * positions(), static_cast<std::uint32_t>(positions()), budget),
          further(letters * tiles) {
        for (const State state : automaton.states()) {
            const std::uint32_t source = transposed_position(state);
            if (automaton.final(state) != Degree::zero) finals.push_back(source);
            for (const Transition transition : automaton.transitions(state)) {
                const std::size_t at =
                    index(transition.letter) * positions() + transposed_position(transition.target);
                if (sources[at] == positions()) {
                    sources[at] = source;
                } else {
                    further[at / tile_limbs].push_back(
                        {source, static_cast<std::uint32_t>(at % tile_limbs)});
                }
                budget.tick(4);
            }
        }
        for (std::vector<Further>& list : further) {
            space_out(list);
            budget.tick(1 + 16 * list.size());
        }
    }

    /// Orders by how many ORs into the same target come before, so that few wait for the last.
    static void space_out(std::vector<Further>& list) {
        if (list.size() < 2) return;
        std::array<std::uint32_t, tile_limbs> counts{};
        std::vector<std::pair<std::uint32_t, Further>> ranked;
        ranked.reserve(list.size());
        for (const Further one : list) ranked.emplace_back(counts[one.target]++, one);
        std::ranges::sort(ranked, {}, [](const auto& entry) { return entry.first; });
        std::ranges::transform(ranked, list.begin(),
                               [](const auto& entry) { return entry.second; });
    }

    [[nodiscard]] std::size_t positions() const { return tiles * tile_limbs; }

    /// The degree whose code is in bit `bit` of one limb a plane, `stride` limbs apart.
    [[nodiscard]] Degree degree_at(const Limb* limbs, std::size_t stride, std::size_t bit) const {
        std::size_t code = 0;
        for (std::size_t plane = 0; plane < planes; ++plane) {
            code |= ((limbs[plane * stride] >> bit) & 1U) << plane;
        }
        return degrees[code];
    }

    std::uint32_t states;
    std::uint32_t letters;
    /// The positions of the final states.
    std::vector<std::uint32_t> finals;
    /// For each letter and position, the position that it copies. One past the last holds zero.
    Buffer<std::uint32_t> sources;
    /// For each letter and tile, the other transitions into it.
    std::vector<std::vector<Further>> further;
};

template <class Form>
class GatherKernel final : public Kernel {
public:
    GatherKernel(std::shared_ptr<const GatherPlan> plan, Budget& budget)
        : plan_(std::move(plan)),
          form_(plan_->width()),
          budget_(&budget),
          transposed_(plan_->planes * (plan_->positions() + 1), 0, budget),
          finals_(plan_->planes, budget),
          whole_(group_size * plan_->width(), 0, budget),
          found_(std::size_t{group_size} * plan_->letters, budget) {}

    [[nodiscard]] std::size_t width() const override { return form_.stored_width(); }
    [[nodiscard]] std::uint32_t grain() const override { return group_size; }

    [[nodiscard]] std::unique_ptr<Kernel> clone(Budget& budget) const override {
        return std::make_unique<GatherKernel>(plan_, budget);
    }

    [[nodiscard]] std::vector<Limb> encode(const Vector& vector) const override {
        std::vector<Limb> limbs(plan_->width());
        for (const auto& [state, degree] : vector) {
            const std::size_t code = plan_->code_of.at(degree);
            for (std::size_t plane = 0; plane < plan_->planes; ++plane) {
                limbs[plane * plan_->plane_limbs() + index(state) / limb_bits] |=
                    ((code >> plane) & 1U) << (index(state) % limb_bits);
            }
        }
        std::vector<Limb> stored = limbs;
        stored.resize(form_.room());
        stored.resize(form_.stride(form_.store(limbs.data(), stored.data())));
        return stored;
    }

    [[nodiscard]] Vector decode(Limbs stored) const override {
        std::vector<Limb> limbs(plan_->width());
        form_.restore(stored, limbs.data());
        Vector vector;
        for (std::uint32_t state = 0; state < plan_->states; ++state) {
            const Degree degree = plan_->degree_at(&limbs[state / limb_bits], plan_->plane_limbs(),
                                                   state % limb_bits);
            if (degree != Degree::zero) vector.push_back({State{state}, degree});
        }
        return vector;
    }

    void expand(const VectorStore& vectors, std::uint32_t first, std::uint32_t last,
                Expansion& out) override {
        for (; first < last; first += group_size) {
            const std::uint32_t count = std::min(last - first, group_size);
            transpose(whole_vectors(vectors, first, count));
            for (std::uint32_t letter = 0; letter < plan_->letters; ++letter) {
                step(Letter{letter}, count, out);
            }
            for (std::size_t i = 0; i < count; ++i) {
                Successor* next = out.successors.extend(plan_->letters);
                for (std::size_t letter = 0; letter < plan_->letters; ++letter) {
                    const Successor& found = found_[i * plan_->letters + letter];
                    *next = found;
                    next += found.length != 0 ? 1 : 0;
                }
                out.successors.resize(static_cast<std::size_t>(next - out.successors.data()));
                out.end_vector(plan_->degree_at(finals_.data(), 1, i));
            }
        }
    }

private:
    /// A whole group at its full width, end to end. Those after `count` may hold anything.
    const Limb* whole_vectors(const VectorStore& vectors, std::uint32_t first,
                              std::uint32_t count) {
        if (width() != 0 && count == group_size) return vectors[first].data();
        for (std::uint32_t i = 0; i < count; ++i) {
            form_.restore(vectors[first + i], &whole_[i * plan_->width()]);
        }
        return whole_.data();
    }

    Limb* transposed(std::size_t plane) { return &transposed_[plane * (plan_->positions() + 1)]; }

    void transpose(const Limb* group) {
        for (std::size_t plane = 0; plane < plan_->planes; ++plane) {
            Limb* const to = transposed(plane);
            for (std::size_t tile = 0; tile < plan_->tiles; ++tile, group += simd_limbs) {
                loops_.transpose_tile(group, plan_->width(), to + tile * tile_limbs, simd_limbs);
            }
            Limb finals = 0;
            for (const std::uint32_t position : plan_->finals) finals |= to[position];
            finals_[plane] = finals;
        }
    }

    /// Adds the limbs of the group's successors on `letter` to `out`, and notes them in `found_`.
    void step(Letter letter, std::uint32_t count, Expansion& out) {
        std::size_t start = out.limbs.size();
        const std::size_t room = group_size * form_.room();
        // Only what makes the buffer longer than it has ever been is new memory.
        if (start + room > longest_) {
            budget_->reserve((start + room - longest_) * sizeof(Limb));
            longest_ = start + room;
        }
        Limb* const built = Form::workplace(out.limbs.extend(room), whole_.data());
        gather(letter, built);
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t length = form_.store(built + i * plan_->width(), &out.limbs[start]);
            found_[i * plan_->letters + index(letter)] = {
                static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(length), letter, 0};
            start += form_.stride(length);
        }
        // Apart, since reading a vector right after it was written in pieces would stall.
        for (std::size_t i = 0; i < count; ++i) {
            Successor& found = found_[i * plan_->letters + index(letter)];
            found.tag = tag_of(out.vector(found));
        }
        out.limbs.resize(start);
    }

    /// Writes the group's successors on `letter`, at their full width and end to end.
    void gather(Letter letter, Limb* successors) {
        alignas(64) std::array<Limb, tile_limbs> moved;
        for (std::size_t plane = 0; plane < plan_->planes; ++plane) {
            const Limb* const from = transposed(plane);
            const std::uint32_t* sources = &plan_->sources[index(letter) * plan_->positions()];
            for (std::size_t tile = 0; tile < plan_->tiles; ++tile, successors += simd_limbs) {
#pragma GCC unroll 8
                for (Limb& limb : moved) limb = from[*sources++];
                const auto& further = plan_->further[index(letter) * plan_->tiles + tile];
                for (const auto [source, target] : further) moved[target] |= from[source];
                loops_.transpose_tile(moved.data(), simd_limbs, successors, plan_->width());
                budget_->tick(2 * tile_limbs + further.size());
            }
        }
    }

    std::shared_ptr<const GatherPlan> plan_;
    Form form_;
    Budget* budget_;
    Buffer<Limb> transposed_;
    /// For each plane, a bit of each final degree in the group.
    Buffer<Limb> finals_;
    /// Scratch for a group at its full width.
    Buffer<Limb> whole_;
    /// For each vector of the group and each letter. The zero vector has length 0.
    Buffer<Successor> found_;
    std::size_t longest_ = 0;
    SimdLoops loops_ = simd_loops().front();
};

/// Whether no state is entered twice on one letter.
bool is_entered_once(const Automaton& automaton, Budget& budget) {
    const detail::Storage& storage = *automaton.storage();
    const std::size_t states = automaton.states().size();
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

}  // namespace

bool can_gather(const Automaton& automaton, Budget& budget) {
    const detail::Storage& storage = *automaton.storage();
    const auto count = [&](Degree degree) {
        return static_cast<std::size_t>(
            std::count(storage.finals.begin(), storage.finals.end(), degree));
    };
    const std::size_t finals = count(Degree::one);
    if (!storage.degrees.empty() || finals + count(Degree::zero) != storage.finals.size()) {
        return false;
    }
    if (automaton.lattice()->laws().idempotent && Planes(automaton).planes == 1) return true;
    return finals == 1 && is_entered_once(automaton, budget);
}

std::size_t gather_width(const Automaton& automaton) {
    return Planes(automaton).width();
}

std::unique_ptr<Kernel> gather_kernel(const Automaton& automaton, bool squeezes, Budget& budget) {
    const auto plan = std::make_shared<const GatherPlan>(automaton, budget);
    if (squeezes) return std::make_unique<GatherKernel<Squeezed>>(plan, budget);
    return std::make_unique<GatherKernel<Whole>>(plan, budget);
}

}  // namespace brzo
