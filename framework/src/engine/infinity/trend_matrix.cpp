#include "engine/infinity/trend_matrix.hpp"

#include <bit>

namespace brzo {

void TrendAlgebra::allow(Matrix& matrix, std::size_t from, std::size_t to, Trend trend) const {
    for (auto level = static_cast<std::size_t>(trend); level < levels; ++level) {
        matrix[row_start(level, from) + to / 64] |= std::uint64_t{1} << (to % 64);
    }
}

Trend TrendAlgebra::best(View matrix, std::span<const std::size_t> rows,
                         std::span<const std::size_t> columns) {
    work_ += 4 * rows.size() * columns.size();
    for (std::size_t level = 0; level < levels; ++level) {
        for (const std::size_t row : rows) {
            for (const std::size_t column : columns) {
                if (has(matrix, level, row, column)) return static_cast<Trend>(level);
            }
        }
    }
    return Trend::none;
}

void TrendAlgebra::multiply(View left, View right, Matrix& product) {
    product.resize(left.size());
    const std::size_t limbs = row_limbs_;
    std::uint64_t steps = 0;
    for (std::size_t level = 0; level < levels; ++level) {
        const std::uint64_t* const rows = &right[row_start(level, 0)];
        for (std::size_t at = row_start(level, 0); at < row_start(level + 1, 0); at += limbs) {
            for (std::size_t column = 0; column < limbs; ++column) {
                std::uint64_t sum = 0;
                for (std::size_t limb = 0; limb < limbs; ++limb) {
                    for (std::uint64_t bits = left[at + limb]; bits != 0;
                         bits &= bits - 1, ++steps) {
                        const std::size_t via =
                            limb * 64 + static_cast<unsigned>(std::countr_zero(bits));
                        sum |= rows[via * limbs + column];
                    }
                }
                product[at + column] = sum;
            }
        }
    }
    work_ += 50 + 2 * steps + (8 + limbs) * product.size();
}

TrendAlgebra::Matrix TrendAlgebra::sharp(View idempotent) {
    Matrix loops = none();
    for (std::size_t state = 0; state < size_; ++state) {
        const Trend loop = best(idempotent, {&state, 1}, {&state, 1});
        allow(loops, state, state, loop == Trend::bounded ? Trend::vanishing : loop);
    }
    Matrix entering;
    Matrix result;
    multiply(idempotent, loops, entering);
    multiply(entering, idempotent, result);
    return result;
}

}  // namespace brzo
