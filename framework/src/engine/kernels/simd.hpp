/// \file
/// The loops that use vector instructions. Highway compiles each for several instruction sets, and
/// one is picked at run time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace brzo {

/// The loops work on this many limbs at once.
constexpr std::size_t simd_limbs = 4;

/// Precomputed rows, one for each value of each field of a vector.
struct RowTable {
    /// The row of value v of field f is number `f * rows_a_field + v`. For fields of one bit it is
    /// number f.
    const std::uint64_t* rows;
    std::size_t row_limbs;  ///< A multiple of `simd_limbs`.
    std::size_t vector_limbs;
    std::size_t fields;
    std::size_t rows_a_field;
    unsigned field_bits;  ///< 1, 4 or 8.
    bool by_rank;         ///< Rows are joined by the greater byte; else by bitwise or.
};

/// The loops for one instruction set.
struct SimdLoops {
    /// For each of `count` vectors, writes the join of the rows that its fields select.
    /// `scratch` has room for `table.fields + 1` items.
    void (*join_rows)(const RowTable& table, const std::uint64_t* vectors, std::size_t count,
                      std::uint64_t* out, std::uint32_t* scratch);

    /// Transposes `simd_limbs` matrices of 64 × 64 bits, side by side: row r of matrix m is
    /// `tile[r * simd_limbs + m]`.
    void (*transpose_tile)(std::uint64_t* tile);
};

/// The loops that this processor can run, the fastest first.
const std::vector<SimdLoops>& simd_loops();

}  // namespace brzo
