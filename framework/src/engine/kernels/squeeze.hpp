/// \file
/// A short form for bit sets that are mostly zeros: a bit for each piece of 16 bits, set where the
/// piece is not zero; then those pieces; then zeros to the end of the limb.
#pragma once

#include "engine/kernels/kernel.hpp"
#include "engine/kernels/simd.hpp"

#include <bit>
#include <cstring>

namespace brzo {

class Squeezer {
public:
    static constexpr std::size_t piece_bits = 16;

    /// For bit sets of `width` limbs, a multiple of `simd_limbs`.
    explicit Squeezer(std::size_t width) : width_(width) {}

    /// The limbs that `squeeze` may write to.
    [[nodiscard]] std::size_t room() const { return limbs_for(4 * width_) + 2; }

    [[nodiscard]] std::size_t limbs_for(std::size_t pieces) const {
        return divide_up(mask_bytes() + 2 * pieces, sizeof(Limb));
    }

    /// Returns the number of limbs of the short form, or 0 for the empty set.
    std::size_t squeeze(const Limb* bits, Limb* out) const {
        auto* const mask = reinterpret_cast<std::uint8_t*>(out);
        const std::size_t pieces = loops_.drop_zeros(bits, width_, mask, mask + mask_bytes());
        std::memset(mask + mask_bytes() + 2 * pieces, 0, sizeof(Limb));
        return pieces == 0 ? 0 : limbs_for(pieces);
    }

    void restore(Limbs squeezed, Limb* bits) const {
        std::fill_n(bits, width_, 0);
        if (squeezed.empty()) return;
        const auto* piece = reinterpret_cast<const std::uint8_t*>(squeezed.data()) + mask_bytes();
        const std::size_t pieces = 8 * mask_bytes();
        for (std::size_t first = 0; first < pieces; first += limb_bits) {
            Limb mask = squeezed[first / limb_bits];
            if (pieces - first < limb_bits) mask &= (Limb{1} << (pieces - first)) - 1;
            for (; mask != 0; mask &= mask - 1, piece += 2) {
                const std::size_t at = first + static_cast<unsigned>(std::countr_zero(mask));
                std::memcpy(reinterpret_cast<std::uint8_t*>(bits) + 2 * at, piece, 2);
            }
        }
    }

private:
    [[nodiscard]] std::size_t mask_bytes() const { return width_ / 2; }

    std::size_t width_;
    SimdLoops loops_ = simd_loops().front();
};

}  // namespace brzo
