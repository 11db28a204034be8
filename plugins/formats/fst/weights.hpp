/// \file
/// Weights are costs in floating point. Each stands for the shortest decimal that reads back as it,
/// so 0.3 is 3/10.
#pragma once

#include <brzo/format.hpp>

namespace brzo::fst {

class Weights {
public:
    /// `lattice` must outlive it.
    explicit Weights(const Lattice& lattice) : lattice_(&lattice) {}

    /// Without costs, only 0 and +∞ have a degree: the unit and zero.
    [[nodiscard]] bool has_costs() const {
        return lattice_->is_inexact() ||
               (lattice_->has_costs() && lattice_->laws().no_zero_divisors);
    }

    /// The degree of a finite weight, in a lattice that `has_costs()`.
    [[nodiscard]] Degree degree(float weight) const;
    /// The same for many other than 0, among which some repeat.
    template <class Float>
    [[nodiscard]] Buffer<Degree> degrees(std::span<const Float> weights, Budget& budget) const;

    /// The nearest weight to a degree of such a lattice. Nothing where it is beyond all floats.
    [[nodiscard]] std::optional<float> nearest(Degree degree) const;
    /// Whether `degree(weight)` is `given`, mostly without having the lattice look that up.
    [[nodiscard]] bool reads_back(float weight, Degree given) const;

private:
    template <class Float>
    void convert(std::span<const Float> weights, std::span<Degree> result) const;

    const Lattice* lattice_;
};

}  // namespace brzo::fst
