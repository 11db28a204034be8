/// \file
/// Dixon's method: one elimination modulo a prime, and from that the solution's digits to that
/// base.
#include "engine/linear/solve.hpp"

#include "engine/linear/numbers.hpp"
#include "engine/linear/prime.hpp"

#include <bit>

namespace brzo::linear {
namespace {

using Integers = std::vector<mpz_class>;

/// The columns of a square matrix, eliminated modulo a prime up to the first that depends on
/// others.
class Elimination {
public:
    Elimination(const std::vector<Row<mpz_class>>& columns, Prime prime, Budget& budget)
        : columns_(&columns),
          prime_(prime),
          budget_(&budget),
          echelon_(columns.size(), prime_, budget) {
        for (const Row<mpz_class>& column : columns) {
            for (const auto& [at, value] : column) echelon_.sum().add(at, 1, prime_.residue(value));
            auto [multiples, rest] = echelon_.split();
            if (rest.empty()) break;
            origins_.push_back({std::move(multiples), echelon_.insert(std::move(rest))});
        }
    }

    /// How many of the first columns are independent. They are so over the rationals too.
    [[nodiscard]] std::size_t rank() const { return origins_.size(); }

    /// `right` as a combination of those, or nothing where it is none.
    std::optional<std::vector<Rational>> combination(const Integers& right) {
        Integers left = right;
        Integers residues(rank());
        mpz_class modulus = 1;
        for (std::size_t round = 1;; ++round) {
            const std::optional<std::vector<Prime::Value>> digits = digits_for(left);
            if (!digits) return std::nullopt;
            for (std::size_t column = 0; column < rank(); ++column) {
                const Prime::Value digit = (*digits)[column];
                mpz_addmul_ui(residues[column].get_mpz_t(), modulus.get_mpz_t(), digit);
                for (const auto& [at, value] : (*columns_)[column]) {
                    mpz_submul_ui(left[at].get_mpz_t(), value.get_mpz_t(), digit);
                }
                budget_->tick(4 * round + 32 * (*columns_)[column].size());
            }
            for (mpz_class& entry : left) entry /= prime_.modulus();
            modulus *= prime_.modulus();
            if (!std::has_single_bit(round)) continue;
            auto guessed = guess(residues, modulus);
            if (guessed && gives(*guessed, right)) return guessed;
        }
    }

private:
    /// A row of the echelon is its column less `multiples` of earlier rows, times `factor`.
    struct Origin {
        Row<Prime::Value> multiples;
        Prime::Value factor;
    };

    /// The combination modulo the prime.
    std::optional<std::vector<Prime::Value>> digits_for(const Integers& right) {
        for (std::uint32_t at = 0; at < right.size(); ++at) {
            echelon_.sum().add(at, 1, prime_.residue(right[at]));
        }
        const auto [multiples, rest] = echelon_.split();
        if (!rest.empty()) return std::nullopt;
        std::vector<Prime::Value> digits(rank());
        for (const auto& [row, value] : multiples) digits[row] = value;
        for (std::size_t row = rank(); row-- > 0;) {
            digits[row] = prime_.product(digits[row], origins_[row].factor);
            for (const auto& [earlier, value] : origins_[row].multiples) {
                prime_.add_product(digits[earlier], prime_.negated(digits[row]), value);
            }
            budget_->tick(16 + 4 * origins_[row].multiples.size());
        }
        return digits;
    }

    std::optional<std::vector<Rational>> guess(const Integers& residues, const mpz_class& modulus) {
        Reconstruction reconstruct(modulus, *budget_);
        std::vector<Rational> numbers;
        for (const mpz_class& residue : residues) {
            std::optional<Rational> number = reconstruct(residue);
            if (!number) return std::nullopt;
            numbers.push_back(std::move(*number));
        }
        return numbers;
    }

    bool gives(const std::vector<Rational>& factors, const Integers& right) {
        std::vector<Rational> sums(right.size());
        for (std::size_t column = 0; column < rank(); ++column) {
            for (const auto& [at, value] : (*columns_)[column]) {
                sums[at] += value * factors[column];
                budget_->tick(price_of(sums[at]));
            }
        }
        return std::equal(sums.begin(), sums.end(), right.begin());
    }

    const std::vector<Row<mpz_class>>* columns_;
    Prime prime_;
    Budget* budget_;
    Echelon<Prime> echelon_;
    std::vector<Origin> origins_;
};

}  // namespace

std::optional<std::vector<Rational>> solve(const std::vector<Row<Rational>>& equations,
                                           const std::vector<Rational>& right, Budget& budget) {
    const std::size_t size = equations.size();
    std::vector<Row<mpz_class>> columns(size);
    Integers whole_right;
    for (std::uint32_t row = 0; row < size; ++row) {
        mpz_class scale = right[row].get_den();
        for (const auto& term : equations[row]) scale = lcm(scale, term.value.get_den());
        const auto whole = [&](const Rational& x) -> mpz_class {
            budget.tick(256 * mpz_size(scale.get_mpz_t()));
            return scale / x.get_den() * x.get_num();
        };
        for (const auto& [at, value] : equations[row]) columns[at].push_back({row, whole(value)});
        whole_right.push_back(whole(right[row]));
    }
    for (Prime prime;; prime = prime.next()) {
        Elimination elimination(columns, prime, budget);
        if (elimination.rank() == size) return elimination.combination(whole_right);
        // The next column depends on those, unless that is the prime's doing.
        Integers column(size);
        for (const auto& [at, value] : columns[elimination.rank()]) column[at] = value;
        if (elimination.combination(column)) return std::nullopt;
    }
}

}  // namespace brzo::linear
