/// \file
/// A product or two for each degree show that ⊗ is what `Ranks` says. Within a stretch that follows
/// from associativity. Across stretches, x ≤ t ≤ y with t ⊗ x = x gives x ≤ y ⊗ x ≤ 1 ⊗ x.
#include "engine/explore/kernels/ranks.hpp"

namespace brzo {
namespace {

/// What a call of the lattice costs.
constexpr std::size_t steps_an_operation = 256;

/// The distinct ones of `degrees`, with zero and one, the least first.
std::vector<Degree> ascending(std::vector<Degree> degrees, const Lattice& lattice, Budget& budget) {
    degrees.insert(degrees.end(), {Degree::zero, Degree::one});
    std::ranges::sort(degrees);
    degrees.erase(std::unique(degrees.begin(), degrees.end()), degrees.end());
    // A merge sort, since it stays in bounds even if a plugin's order is not one.
    std::stable_sort(degrees.begin(), degrees.end(), [&](Degree x, Degree y) {
        budget.tick(steps_an_operation);
        return !lattice.less_or_equal(y, x);
    });
    return degrees;
}

/// Walks down a chain from one, a stretch at a time, through all the degrees that are wanted.
class Descent {
public:
    /// `wanted` ascends from zero, and is below one.
    Descent(std::vector<Degree> wanted, const Lattice& lattice, Budget& budget)
        : wanted_(std::move(wanted)),
          lattice_(&lattice),
          budget_(&budget),
          most_passed_(most_passed_for_each_wanted * wanted_.size()) {}

    std::optional<Ranks> ranks() && {
        while (!wanted_.empty()) {
            if (!pass_stretch()) return std::nullopt;
        }
        Ranks ranks;
        ranks.degrees.assign(passed_.rbegin(), passed_.rend());
        ranks.rank_of.resize(1 + std::size_t{index(std::ranges::max(passed_))});
        std::uint32_t bottom = 0;
        for (std::uint32_t rank = 0; rank < passed_.size(); ++rank) {
            const std::uint32_t amount = exponents_[passed_.size() - 1 - rank];
            if (amount == 0) bottom = rank;
            ranks.losses.push_back({amount, bottom + amount});
            ranks.rank_of[index(ranks.degrees[rank])] = rank;
            ranks.is_minimum = ranks.is_minimum && amount == 0;
        }
        return ranks;
    }

private:
    /// Keeps the cost of trying in proportion to the automaton.
    static constexpr std::size_t most_passed_for_each_wanted = 16;

    Degree multiply(Degree x, Degree y) {
        budget_->tick(steps_an_operation);
        return lattice_->multiply(x, y);
    }

    /// Passes the powers of the greatest degree that is still wanted.
    bool pass_stretch() {
        const Degree top = passed_.back();
        const Degree base = wanted_.back();
        Degree power = base;
        for (std::uint32_t exponent = 1; can_pass(power); ++exponent) {
            if (power == wanted_.back()) wanted_.pop_back();
            passed_.push_back(power);
            const Degree next = multiply(power, base);
            if (next == power) {
                exponents_.push_back(0);
                return power == base ||
                       (multiply(top, base) == base && multiply(base, top) == base);
            }
            exponents_.push_back(exponent);
            power = next;
        }
        return false;
    }

    [[nodiscard]] bool can_pass(Degree power) const {
        if (wanted_.empty()) return false;
        return power == wanted_.back() ||
               (passed_.size() < most_passed_ && lattice_->less_or_equal(wanted_.back(), power) &&
                lattice_->bits(power) <= budget_->limits().degree_size);
    }

    std::vector<Degree> wanted_;
    const Lattice* lattice_;
    Budget* budget_;
    std::size_t most_passed_;
    std::vector<Degree> passed_{Degree::one};
    /// For each degree passed, which power of its stretch's base it is, or 0 if it is idempotent.
    std::vector<std::uint32_t> exponents_{0};
};

}  // namespace

std::optional<Ranks> rank_degrees(const Automaton& automaton, const std::vector<Degree>& extra,
                                  Budget& budget) {
    const Lattice& lattice = *automaton.lattice();
    // In a strict chain the powers have no end.
    if (!lattice.laws().chain || lattice.laws().strict) return std::nullopt;
    std::vector<Degree> wanted = degrees_of(automaton);
    wanted.insert(wanted.end(), extra.begin(), extra.end());
    wanted = ascending(std::move(wanted), lattice, budget);
    if (wanted.front() != Degree::zero || wanted.back() != Degree::one) return std::nullopt;
    wanted.pop_back();
    return Descent(std::move(wanted), lattice, budget).ranks();
}

}  // namespace brzo
