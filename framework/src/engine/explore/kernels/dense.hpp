/// \file
/// Vectors with a bit or a byte for every state. A step joins one precomputed row for each field
/// that is not zero; a row holds the successors on all letters, then the final degree.
#pragma once

#include "engine/explore/kernels/codes.hpp"
#include "engine/explore/kernels/kernel.hpp"

namespace brzo {

struct DenseLayout {
    /// `field_bits` is 8 for bytes. With a bit a state it may be 1, 4 or 8: wider fields need
    /// fewer rows a step, from a larger table.
    DenseLayout(const Automaton& automaton, const Codes& codes, const ByteCoding& coding,
                unsigned bits_a_field);

    [[nodiscard]] std::size_t table_bytes() const {
        return fields * rows_a_field * row_limbs * sizeof(Limb);
    }

    unsigned state_bits;
    unsigned field_bits;
    std::size_t vector_limbs;
    std::size_t row_limbs;
    std::size_t fields;
    std::size_t rows_a_field;
};

std::unique_ptr<Kernel> dense_kernel(const Automaton& automaton, const Codes& codes,
                                     const ByteCoding& coding, const DenseLayout& layout,
                                     Budget& budget);

}  // namespace brzo
