/// \file
/// The matrices of the stabilization monoid.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace brzo {

/// What becomes of the best degree of a path as the n in its word grows. Better ones come first.
enum class Trend : std::uint8_t {
    free,       ///< It is one.
    bounded,    ///< It stays above some degree other than zero.
    vanishing,  ///< It tends to zero without reaching it.
    none,       ///< There is no path.
};

/// Square matrices of trends, multiplied with (min, max).
///
/// A matrix is three bit matrices, of the entries that are at most free, bounded and vanishing.
/// In that form the product is three Boolean products.
class TrendAlgebra {
public:
    using Matrix = std::vector<std::uint64_t>;
    using View = std::span<const std::uint64_t>;

    explicit TrendAlgebra(std::size_t size) : size_(size), row_limbs_((size + 63) / 64) {}

    /// The matrix without paths.
    [[nodiscard]] Matrix none() const { return Matrix(levels * size_ * row_limbs_); }

    /// Makes an entry at least as good as `trend`.
    void allow(Matrix& matrix, std::size_t from, std::size_t to, Trend trend) const;

    /// The best entry in the given rows and columns.
    Trend best(View matrix, std::span<const std::size_t> rows,
               std::span<const std::size_t> columns);

    void multiply(View left, View right, Matrix& product);

    /// E♯: the limit of many copies of the idempotent E, in which a loop that is not free vanishes.
    Matrix sharp(View idempotent);

    /// The work so far, in rough cycles.
    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    static constexpr std::size_t levels = 3;

    [[nodiscard]] std::size_t row_start(std::size_t level, std::size_t row) const {
        return (level * size_ + row) * row_limbs_;
    }

    [[nodiscard]] bool has(View matrix, std::size_t level, std::size_t from, std::size_t to) const {
        return ((matrix[row_start(level, from) + to / 64] >> (to % 64)) & 1U) != 0;
    }

    std::size_t size_;
    std::size_t row_limbs_;
    std::uint64_t work_ = 0;
};

}  // namespace brzo
