#include "engine/linear/span.hpp"

namespace brzo::linear {

std::optional<Coordinates<Rational>> LiftedSpan::add(const std::vector<Row<Prime::Value>>& basis,
                                                     const Prime& prime) {
    std::vector<std::uint32_t> pivots = reserved_vector<std::uint32_t>(basis.size(), *budget_);
    for (const auto& row : basis) pivots.push_back(row[0].at);
    // An unlucky prime has fewer pivots than the true basis, or later ones.
    if (pivots != pivots_) {
        if (pivots.size() == pivots_.size() ? pivots > pivots_ : pivots.size() < pivots_.size()) {
            return std::nullopt;
        }
        *this = LiftedSpan(automaton_, *numbers_, *budget_);
        pivots_ = std::move(pivots);
        residues_.resize(basis.size());
    }
    combine(basis, prime);
    if (++primes_ < next_guess_) return std::nullopt;
    next_guess_ += 1 + next_guess_ / 4;
    std::optional<std::vector<Row<Rational>>> guessed = guess();
    if (!guessed) return std::nullopt;
    ExactField field(*numbers_, *budget_);
    return in_basis(std::move(*guessed), automaton_, field, *budget_);
}

/// By the Chinese remainder theorem.
void LiftedSpan::combine(const std::vector<Row<Prime::Value>>& basis, const Prime& prime) {
    const Prime::Value scale = prime.inverse(prime.residue(modulus_));
    for (std::size_t row = 0; row < basis.size(); ++row) {
        for (const auto& term : basis[row]) residues_[row].try_emplace(term.at);
        auto next = basis[row].begin();
        for (auto& [at, residue] : residues_[row]) {
            Prime::Value lack = next != basis[row].end() && next->at == at ? next++->value : 0;
            prime.add_product(lack, 1, prime.negated(prime.residue(residue)));
            mpz_addmul_ui(residue.get_mpz_t(), modulus_.get_mpz_t(), prime.product(lack, scale));
            budget_->tick(128 + 8 * primes_);
        }
    }
    modulus_ *= prime.modulus();
}

std::optional<std::vector<Row<Rational>>> LiftedSpan::guess() const {
    Reconstruction reconstruct(modulus_, *budget_);
    std::vector<Row<Rational>> basis;
    for (const auto& residues : residues_) {
        Row<Rational>& row = basis.emplace_back();
        for (const auto& [at, residue] : residues) {
            std::optional<Rational> number = reconstruct(residue);
            if (!number) return std::nullopt;
            row.push_back({at, std::move(*number)});
        }
    }
    return basis;
}

}  // namespace brzo::linear
