#include "engine/explore/kernels/simd.hpp"

#include <algorithm>
#include <array>
#include <bit>

// The rows are 256 bits at a time, so wider instruction sets would only lengthen the build.
// Vectors without a fixed size cannot be kept in arrays.
#define HWY_DISABLED_TARGETS \
    (HWY_AVX3 | HWY_AVX3_DL | HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#define HWY_TARGET_INCLUDE "engine/explore/kernels/simd.cpp"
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

void join_rows(const RowTable& shared_table, const std::uint64_t* vectors, std::size_t count,
               std::uint64_t* out, std::uint32_t* scratch) {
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

/// Joins `Count` vectors of each term, from rank `at` on. They stay in registers meanwhile.
template <class Rank, bool IsMinimum, std::size_t Count>
HWY_INLINE void join_part(const RankTerm* terms, std::size_t count, std::size_t at,
                          Rank* HWY_RESTRICT out) {
    const hn::CappedTag<Rank, simd_limbs * 8 / sizeof(Rank)> tag;
    const std::size_t lanes = hn::Lanes(tag);
    hn::Vec<decltype(tag)> sums[Count];
#pragma GCC unroll 8
    for (auto& sum : sums) sum = hn::Zero(tag);
    for (const RankTerm* term = terms; term != terms + count; ++term) {
        const Rank* const row = reinterpret_cast<const Rank*>(term->row) + at;
        const auto factor = hn::Set(tag, static_cast<Rank>(term->factor));
        const auto amount = hn::Set(tag, static_cast<Rank>(term->loss_amount));
        const auto from = hn::Set(tag, static_cast<Rank>(term->loss_from));
#pragma GCC unroll 8
        for (std::size_t i = 0; i < Count; ++i) {
            auto ranks = hn::LoadU(tag, row + i * lanes);
            if (!IsMinimum) ranks = hn::Min(ranks, hn::Sub(hn::Max(ranks, from), amount));
            sums[i] = hn::Max(sums[i], hn::Min(ranks, factor));
        }
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < Count; ++i) hn::StoreU(sums[i], tag, out + at + i * lanes);
}

template <class Rank, bool IsMinimum>
void join_products_of(std::size_t row_limbs, const RankTerm* terms, std::size_t count,
                      std::uint64_t* out) {
    constexpr std::size_t at_once = 6;
    const std::size_t lanes = hn::Lanes(hn::CappedTag<Rank, simd_limbs * 8 / sizeof(Rank)>());
    const std::size_t length = row_limbs * 8 / sizeof(Rank);
    auto* const ranks = reinterpret_cast<Rank*>(out);
    std::size_t at = 0;
    for (; at + at_once * lanes <= length; at += at_once * lanes) {
        join_part<Rank, IsMinimum, at_once>(terms, count, at, ranks);
    }
    for (; at < length; at += lanes) join_part<Rank, IsMinimum, 1>(terms, count, at, ranks);
}

void join_products(const RankRows& shape, const RankTerm* terms, std::size_t count,
                   std::uint64_t* out) {
    const auto narrow = shape.is_minimum ? join_products_of<std::uint16_t, true>
                                         : join_products_of<std::uint16_t, false>;
    const auto wide = shape.is_minimum ? join_products_of<std::uint32_t, true>
                                       : join_products_of<std::uint32_t, false>;
    (shape.rank_bits == 16 ? narrow : wide)(shape.row_limbs, terms, count, out);
}

/// In two rows `Size` apart, swaps the off-diagonal blocks of `Size` bits.
template <int Size, class Row>
HWY_INLINE void swap_blocks(Row& upper, Row& lower) {
    constexpr std::uint64_t low_halves = ~std::uint64_t{0} / ((std::uint64_t{1} << Size) + 1);
    const auto mask = hn::Set(hn::DFromV<Row>(), low_halves);
    const auto change = hn::And(hn::Xor(hn::ShiftRight<Size>(upper), lower), mask);
    upper = hn::Xor(upper, hn::ShiftLeft<Size>(change));
    lower = hn::Xor(lower, change);
}

/// Swaps the blocks of 4, 2 and 1 times `Size` bits in eight rows, which stay in registers.
template <int Size>
HWY_INLINE void swap_in_eight_rows(const std::uint64_t* from, std::size_t from_stride,
                                   std::uint64_t* to, std::size_t to_stride) {
    const hn::CappedTag<std::uint64_t, simd_limbs> tag;
    for (std::size_t lane = 0; lane < simd_limbs; lane += hn::Lanes(tag)) {
        hn::Vec<decltype(tag)> rows[8];
#pragma GCC unroll 8
        for (std::size_t at = 0; at < 8; ++at) {
            rows[at] = hn::LoadU(tag, from + at * Size * from_stride + lane);
        }
#pragma GCC unroll 4
        for (std::size_t at = 0; at < 4; ++at) swap_blocks<4 * Size>(rows[at], rows[at + 4]);
#pragma GCC unroll 4
        for (std::size_t at = 0; at < 4; ++at) {
            swap_blocks<2 * Size>(rows[at + (at & 2U)], rows[at + (at & 2U) + 2]);
        }
#pragma GCC unroll 4
        for (std::size_t at = 0; at < 4; ++at) swap_blocks<Size>(rows[2 * at], rows[2 * at + 1]);
#pragma GCC unroll 8
        for (std::size_t at = 0; at < 8; ++at) {
            hn::StoreU(rows[at], tag, to + at * Size * to_stride + lane);
        }
    }
}

void transpose_tile(const std::uint64_t* from, std::size_t from_stride, std::uint64_t* to,
                    std::size_t to_stride) {
    alignas(64) std::array<std::uint64_t, 64 * simd_limbs> halfway;
    for (std::size_t row = 0; row < 8; ++row) {
        swap_in_eight_rows<8>(from + row * from_stride, from_stride, &halfway[row * simd_limbs],
                              simd_limbs);
    }
    for (std::size_t row = 0; row < 64; row += 8) {
        swap_in_eight_rows<1>(&halfway[row * simd_limbs], simd_limbs, to + row * to_stride,
                              to_stride);
    }
}

#if HWY_TARGET == HWY_SCALAR

/// Copies those of eight pieces that are not zero to `kept`, and returns a bit for each.
HWY_INLINE std::uint8_t keep_pieces(const std::uint8_t* pieces, std::uint8_t* kept) {
    unsigned bits = 0;
    for (unsigned at = 0; at < 8; ++at, pieces += 2) {
        if ((pieces[0] | pieces[1]) == 0) continue;
        kept = std::copy_n(pieces, 2, kept);
        bits |= 1U << at;
    }
    return static_cast<std::uint8_t>(bits);
}

#else

/// For each choice of eight pieces, where their bytes are. Highway's own `Compress` has such a
/// table too, but GCC copies that one to the stack on every call.
alignas(16) constexpr auto chosen_bytes = [] {
    std::array<std::array<std::uint8_t, 16>, 256> table{};
    for (unsigned choice = 0; choice < table.size(); ++choice) {
        for (std::uint8_t byte = 0, count = 0; byte < 16; ++byte) {
            if ((choice >> (byte / 2U) & 1U) != 0) table[choice][count++] = byte;
        }
    }
    return table;
}();

HWY_INLINE std::uint8_t keep_pieces(const std::uint8_t* pieces, std::uint8_t* kept) {
    const hn::FixedTag<std::uint8_t, 16> as_bytes;
    const hn::FixedTag<std::uint16_t, 8> as_pieces;
    const auto bytes = hn::LoadU(as_bytes, pieces);
    std::array<std::uint8_t, 8> zeros{};
    hn::StoreMaskBits(as_pieces, hn::Eq(hn::BitCast(as_pieces, bytes), hn::Zero(as_pieces)),
                      zeros.data());
    const auto bits = static_cast<std::uint8_t>(~zeros[0]);
    hn::StoreU(hn::TableLookupBytes(bytes, hn::Load(as_bytes, chosen_bytes[bits].data())), as_bytes,
               kept);
    return bits;
}

#endif

std::size_t drop_zeros(const std::uint64_t* limbs, std::size_t count, std::uint8_t* mask,
                       std::uint8_t* kept) {
    std::size_t size = 0;
#pragma GCC unroll 2
    for (std::size_t at = 0; at < count / 2; ++at) {
        const std::uint8_t bits =
            keep_pieces(reinterpret_cast<const std::uint8_t*>(limbs + 2 * at), kept + 2 * size);
        mask[at] = bits;
        size += hwy::PopCount(bits);
    }
    return size;
}

[[maybe_unused]] constexpr SimdLoops loops{join_rows, join_products, transpose_tile, drop_zeros};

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
            loops.push_back(N_AVX2::loops);
        }
#endif
#if (HWY_TARGETS & HWY_SSE4) != 0
        if (__builtin_cpu_supports("sse4.2")) loops.push_back(N_SSE4::loops);
#endif
        loops.push_back(HWY_STATIC_DISPATCH(loops));
        return loops;
    }();
    return supported;
}

}  // namespace brzo
#endif
