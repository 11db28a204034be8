#include "engine/explore/kernels/kernel.hpp"

#include <bit>

namespace brzo {
namespace {

/// Works on plain `Vector`s, since the normalization costs far more than the step.
class NormalizingKernel final : public Kernel {
public:
    NormalizingKernel(Automaton automaton, std::function<Vector(const Vector&)> normalize,
                      Budget& budget)
        : automaton_(std::move(automaton)),
          normalize_(std::move(normalize)),
          arithmetic_(*automaton_.lattice(), budget) {}

    [[nodiscard]] std::size_t width() const override { return 0; }

    [[nodiscard]] std::unique_ptr<Kernel> clone(Budget& budget) const override {
        return std::make_unique<NormalizingKernel>(automaton_, normalize_, budget);
    }

    [[nodiscard]] std::vector<Limb> encode(const Vector& vector) const override {
        std::vector<Limb> limbs;
        limbs.reserve(vector.size());
        for (const Entry entry : vector) limbs.push_back(std::bit_cast<Limb>(entry));
        return limbs;
    }

    [[nodiscard]] Vector decode(Limbs limbs) const override {
        Vector vector;
        for (const Limb limb : limbs) vector.push_back(std::bit_cast<Entry>(limb));
        return vector;
    }

    void expand(const VectorStore& vectors, std::uint32_t first, std::uint32_t last,
                Expansion& out) override {
        for (std::uint32_t id = first; id < last; ++id) {
            const Vector vector = decode(vectors[id]);
            for (const Letter letter : automaton_.letters()) {
                const auto next = encode(normalize_(step(automaton_, vector, letter, arithmetic_)));
                if (next.empty()) continue;
                out.limbs.append(next);
                out.add_successor(letter, out.limbs.size() - next.size(), next.size());
            }
            out.end_vector(final_degree(automaton_, vector, arithmetic_));
        }
    }

private:
    Automaton automaton_;
    std::function<Vector(const Vector&)> normalize_;
    Arithmetic arithmetic_;
};

}  // namespace

std::unique_ptr<Kernel> normalizing_kernel(const Automaton& automaton,
                                           std::function<Vector(const Vector&)> normalize,
                                           Budget& budget) {
    return std::make_unique<NormalizingKernel>(automaton, std::move(normalize), budget);
}

}  // namespace brzo
