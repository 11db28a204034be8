#include "ladder.hpp"

namespace brzo::approximate {

Ladder::Ladder(LatticePtr lattice, const std::vector<Degree>& degrees, Rational error,
               Budget& budget)
    : lattice_(std::move(lattice)),
      error_(std::move(error)),
      budget_(&budget),
      rungs_(in_order(degrees)),
      ranks_(index(std::ranges::max(degrees)) + 1) {
    for (std::uint32_t rank = 0; rank < size(); ++rank) {
        ranks_[index(degree(rank))] = rank;
        reach_.push_back(count_up_to(rungs_, ceiling(rank).number + error_) - 1);
    }
}

std::vector<Ladder::Rung> Ladder::in_order(const std::vector<Degree>& degrees) const {
    std::vector<bool> is_seen(index(std::ranges::max(degrees)) + 1);
    std::vector<Rung> rungs;
    for (const Degree degree : degrees) {
        budget_->tick(is_seen[index(degree)] ? 2 : 1024);
        if (!is_seen[index(degree)]) rungs.push_back({number_of(*lattice_, degree), degree});
        is_seen[index(degree)] = true;
    }
    std::ranges::sort(rungs, [&](const Rung& a, const Rung& b) {
        budget_->tick(32);
        return a.number < b.number;
    });
    return rungs;
}

std::uint32_t Ladder::count_up_to(const std::vector<Rung>& rungs, const Rational& number) {
    const auto is_within = [&](const Rung& rung) { return rung.number <= number; };
    return static_cast<std::uint32_t>(std::ranges::partition_point(rungs, is_within) -
                                      rungs.begin());
}

Ladder::Rung Ladder::ceiling(std::uint32_t rank) {
    budget_->tick(4096);
    const Rational most = std::min<Rational>(rungs_[rank].number + error_, 1);
    if (const std::optional<Degree> degree = degree_for(*lattice_, most)) return {most, *degree};
    if (choices_.empty()) {
        const std::vector<Degree> elements = lattice_->elements_within(*budget_);
        choices_ = elements.empty() ? rungs_ : in_order(elements);
    }
    return choices_[count_up_to(choices_, most) - 1];
}

Degree Ladder::simplest(Span span) {
    const auto [known, is_new] = simplest_.try_emplace({span.low, span.high});
    if (is_new) known->second = find_simplest(span);
    return known->second;
}

Degree Ladder::find_simplest(Span span) {
    const Rational least = rungs_[span.high].number - error_;
    if (least <= 0) return Degree::zero;
    const Rung most = ceiling(span.low);
    const Rational middle = (rungs_[span.low].number + rungs_[span.high].number) / 2;
    // The range lies evenly round its middle, so if it holds any decimal it holds the nearest.
    const std::size_t most_digits = lattice_->print(most.degree).size();
    mpz_class unit = 1;
    for (std::size_t digits = 0; digits <= most_digits; ++digits, unit *= 10) {
        const Rational decimal = Rational(mpz_class(middle * unit + Rational(1, 2))) / unit;
        budget_->tick(1024);
        if (decimal < least || decimal > most.number) continue;
        if (const std::optional<Degree> degree = degree_for(*lattice_, decimal)) return *degree;
    }
    return most.degree;
}

std::vector<std::uint32_t> Ladder::first_apart(Degree threshold) const {
    std::vector<std::uint32_t> firsts;
    for (const Rung& rung : rungs_) {
        const bool is_vague = rung.degree == Degree::zero && threshold != Degree::zero;
        const Rational edge =
            (is_vague ? number_of(*lattice_, threshold) : rung.number) + 2 * error_;
        std::uint32_t first = count_up_to(rungs_, edge);
        // What was set to zero is strictly below the threshold.
        if (is_vague && rungs_[first - 1].number == edge) --first;
        firsts.push_back(first);
        budget_->tick(1024);
    }
    return firsts;
}

}  // namespace brzo::approximate
