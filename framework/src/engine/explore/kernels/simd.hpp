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

/// Rows of `Ranks`.
struct RankRows {
    std::size_t row_limbs;  ///< A multiple of `simd_limbs`.
    unsigned rank_bits;     ///< 16 or 32.
    bool is_minimum;        ///< No factor has a loss.
};

/// A row of ranks, and the rank to multiply it by, with its `Ranks::Loss`.
struct RankTerm {
    const std::uint64_t* row;
    std::uint32_t factor;
    std::uint32_t loss_amount;
    std::uint32_t loss_from;
};

/// The loops for one instruction set.
struct SimdLoops {
    /// For each of `count` vectors, writes the join of the rows that its fields select.
    /// `scratch` has room for `table.fields + 1` items.
    void (*join_rows)(const RowTable& table, const std::uint64_t* vectors, std::size_t count,
                      std::uint64_t* out, std::uint32_t* scratch);

    /// Writes the join of `count` terms.
    void (*join_products)(const RankRows& shape, const RankTerm* terms, std::size_t count,
                          std::uint64_t* out);

    /// Transposes `simd_limbs` matrices of 64 × 64 bits, side by side: row r of matrix m is
    /// limb `r * stride + m`.
    void (*transpose_tile)(const std::uint64_t* from, std::size_t from_stride, std::uint64_t* to,
                           std::size_t to_stride);

    /// Cuts an even number of limbs into pieces of 16 bits. Writes a bit for each to `mask`, and
    /// those other than zero to `kept`, and returns their number. It may write 16 bytes further.
    std::size_t (*drop_zeros)(const std::uint64_t* limbs, std::size_t count, std::uint8_t* mask,
                              std::uint8_t* kept);
};

/// The loops that this processor can run, the fastest first.
const std::vector<SimdLoops>& simd_loops();

}  // namespace brzo
