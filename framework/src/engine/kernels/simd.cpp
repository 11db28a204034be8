#include "engine/kernels/simd.hpp"

#include <bit>

// The rows are 256 bits at a time, so wider instruction sets would only lengthen the build.
#define HWY_DISABLED_TARGETS (HWY_AVX3 | HWY_AVX3_DL | HWY_SSSE3)
#define HWY_TARGET_INCLUDE "engine/kernels/simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

static_assert(std::endian::native == std::endian::little, "fields are read as bytes of limbs");

HWY_BEFORE_NAMESPACE();
namespace brzo::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Lists the numbers of the rows that `vector` selects, and returns how many there are.
/// It stores first and counts after, since a branch on each field would often be mispredicted.
HWY_INLINE std::size_t select_rows(const RowTable& table, const std::uint64_t* vector,
                                   std::uint32_t* HWY_RESTRICT rows) {
    std::size_t count = 0;
    if (table.field_bits == 1) {
        for (std::uint32_t limb = 0; limb < table.vector_limbs; ++limb) {
            for (std::uint64_t bits = vector[limb]; bits != 0; bits &= bits - 1) {
                rows[count++] = limb * 64 + static_cast<std::uint32_t>(std::countr_zero(bits));
            }
        }
        return count;
    }
    const auto stride = static_cast<std::uint32_t>(table.rows_a_field);
    const std::uint64_t mask = (1U << table.field_bits) - 1;
    for (std::uint32_t limb = 0; limb < table.vector_limbs; ++limb) {
        std::uint32_t first_row = limb * (64 / table.field_bits) * stride;
        for (std::uint64_t bits = vector[limb]; bits != 0; bits >>= table.field_bits) {
            rows[count] = first_row + static_cast<std::uint32_t>(bits & mask);
            count += (bits & mask) != 0 ? 1 : 0;
            first_row += stride;
        }
    }
    return count;
}

template <bool ByRank, class Bytes>
HWY_INLINE Bytes combine(Bytes x, Bytes y) {
    if constexpr (ByRank) return hn::Max(x, y);
    return hn::Or(x, y);
}

template <bool ByRank>
HWY_INLINE void join_selected(const RowTable& table, const std::uint32_t* rows, std::size_t count,
                              std::uint8_t* HWY_RESTRICT out) {
    const hn::CappedTag<std::uint8_t, simd_limbs * 8> tag;
    const std::size_t lanes = hn::Lanes(tag);
    const std::size_t length = table.row_limbs * 8;
    const auto* base = reinterpret_cast<const std::uint8_t*>(table.rows);
    std::size_t at = 0;
    for (; at + 4 * lanes <= length; at += 4 * lanes) {
        auto a = hn::Zero(tag);
        auto b = a;
        auto c = a;
        auto d = a;
        for (std::size_t i = 0; i < count; ++i) {
            const std::uint8_t* row = base + rows[i] * length + at;
            a = combine<ByRank>(a, hn::LoadU(tag, row));
            b = combine<ByRank>(b, hn::LoadU(tag, row + lanes));
            c = combine<ByRank>(c, hn::LoadU(tag, row + 2 * lanes));
            d = combine<ByRank>(d, hn::LoadU(tag, row + 3 * lanes));
        }
        hn::StoreU(a, tag, out + at);
        hn::StoreU(b, tag, out + at + lanes);
        hn::StoreU(c, tag, out + at + 2 * lanes);
        hn::StoreU(d, tag, out + at + 3 * lanes);
    }
    for (; at < length; at += lanes) {
        auto a = hn::Zero(tag);
        for (std::size_t i = 0; i < count; ++i) {
            a = combine<ByRank>(a, hn::LoadU(tag, base + rows[i] * length + at));
        }
        hn::StoreU(a, tag, out + at);
    }
}

[[maybe_unused]] void join_rows(const RowTable& shared_table, const std::uint64_t* vectors,
                                std::size_t count, std::uint64_t* out, std::uint32_t* scratch) {
    const RowTable table = shared_table;  // A copy that no store can alias.
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t selected = select_rows(table, vectors + i * table.vector_limbs, scratch);
        auto* bytes = reinterpret_cast<std::uint8_t*>(out + i * table.row_limbs);
        if (table.by_rank) {
            join_selected<true>(table, scratch, selected, bytes);
        } else {
            join_selected<false>(table, scratch, selected, bytes);
        }
    }
}

/// Swaps the off-diagonal blocks of `Size` × `Size` bits, then those of half the size, and so on.
template <int Size>
HWY_INLINE void swap_blocks(std::uint64_t* tile, std::uint64_t low_halves) {
    const hn::CappedTag<std::uint64_t, simd_limbs> tag;
    const auto mask = hn::Set(tag, low_halves);
    constexpr std::size_t distance = Size * simd_limbs;
    for (std::size_t block = 0; block < 64 * simd_limbs; block += 2 * distance) {
        for (std::size_t at = block; at < block + distance; at += hn::Lanes(tag)) {
            const auto upper = hn::LoadU(tag, tile + at);
            const auto lower = hn::LoadU(tag, tile + at + distance);
            const auto change = hn::And(hn::Xor(hn::ShiftRight<Size>(upper), lower), mask);
            hn::StoreU(hn::Xor(upper, hn::ShiftLeft<Size>(change)), tag, tile + at);
            hn::StoreU(hn::Xor(lower, change), tag, tile + at + distance);
        }
    }
    if constexpr (Size > 1) swap_blocks<Size / 2>(tile, low_halves ^ (low_halves << (Size / 2)));
}

[[maybe_unused]] void transpose_tile(std::uint64_t* tile) {
    swap_blocks<32>(tile, 0xFFFFFFFF);
}

}  // namespace
}  // namespace brzo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brzo {

// Highway's own dispatch is in its shared library, which spends 5 ms calibrating a timer when it
// loads. That is as long as a whole small run, so only the headers are used.
const std::vector<SimdLoops>& simd_loops() {
    static const std::vector<SimdLoops> supported = [] {
        std::vector<SimdLoops> loops;
#if (HWY_TARGETS & HWY_AVX2) != 0
        if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
            __builtin_cpu_supports("fma")) {
            loops.push_back({N_AVX2::join_rows, N_AVX2::transpose_tile});
        }
#endif
#if (HWY_TARGETS & HWY_SSE4) != 0
        if (__builtin_cpu_supports("sse4.2"))
            loops.push_back({N_SSE4::join_rows, N_SSE4::transpose_tile});
#endif
        loops.push_back({HWY_STATIC_DISPATCH(join_rows), HWY_STATIC_DISPATCH(transpose_tile)});
        return loops;
    }();
    return supported;
}

}  // namespace brzo
#endif
