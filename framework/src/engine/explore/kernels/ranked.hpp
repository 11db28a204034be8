/// \file
/// Vectors with a rank of 16 or 32 bits for every state. Each state has one row, which holds its
/// transitions on all letters and then its final degree. A step multiplies each row by its state's
/// entry and joins them, so unlike the dense kernel's, the table does not grow with the degrees.
#pragma once

#include "engine/explore/kernels/kernel.hpp"
#include "engine/explore/kernels/ranks.hpp"

namespace brzo {

struct RankedLayout {
    /// `bits_a_rank` is 32, or 16 where the ranks fit.
    RankedLayout(const Automaton& automaton, unsigned bits_a_rank);

    [[nodiscard]] std::size_t table_bytes() const { return states * row_limbs * sizeof(Limb); }

    unsigned rank_bits;
    std::size_t states;
    std::size_t vector_limbs;
    std::size_t row_limbs;
};

std::unique_ptr<Kernel> ranked_kernel(const Automaton& automaton, const Ranks& ranks,
                                      const RankedLayout& layout, Budget& budget);

}  // namespace brzo
