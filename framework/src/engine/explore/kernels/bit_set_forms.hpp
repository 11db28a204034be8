/// \file
/// The two forms in which the gather kernel stores its bit sets. They have the same members.
#pragma once

#include "engine/explore/kernels/kernel.hpp"
#include "engine/explore/kernels/simd.hpp"

#include <bit>
#include <cstring>

namespace brzo {

/// Bit sets as they are.
class Whole {
public:
    explicit Whole(std::size_t width) : width_(width) {}

    [[nodiscard]] std::size_t stored_width() const { return width_; }
    [[nodiscard]] std::size_t room() const { return width_; }

    /// Where to build bit sets that are to be stored from `out` on.
    static Limb* workplace(Limb* out, Limb* /*scratch*/) { return out; }

    std::size_t store(const Limb* bits, Limb* /*out*/) const {
        return is_zero({bits, width_}) ? 0 : width_;
    }

    /// How far after one stored set the next one starts.
    [[nodiscard]] std::size_t stride(std::size_t /*stored*/) const { return width_; }

    void restore(Limbs stored, Limb* bits) const {
        std::fill(std::ranges::copy(stored, bits).out, bits + width_, 0);
    }

private:
    std::size_t width_;
};

/// A short form for bit sets that are mostly zeros: a bit for each piece of 16 bits, set where the
/// piece is not zero; then those pieces; then zeros to the end of the limb.
class Squeezed {
public:
    static constexpr std::size_t piece_bits = 16;

    /// For bit sets of `width` limbs, a multiple of `simd_limbs`.
    explicit Squeezed(std::size_t width) : width_(width) {}

    static std::size_t stored_width() { return 0; }
    static Limb* workplace(Limb* /*out*/, Limb* scratch) { return scratch; }
    static std::size_t stride(std::size_t stored) { return stored; }

    /// The limbs that `store` may write to.
    [[nodiscard]] std::size_t room() const { return limbs_for(4 * width_) + 2; }

    [[nodiscard]] std::size_t limbs_for(std::size_t pieces) const {
        return divide_up(mask_bytes() + 2 * pieces, sizeof(Limb));
    }

    /// Returns the number of limbs of the short form, or 0 for the empty set.
    std::size_t store(const Limb* bits, Limb* out) const {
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
