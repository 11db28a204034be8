/// \file
/// Equivalence to a tolerance. docs/tolerance.md has the argument.
#include <brzo/alphabets.hpp>
#include <brzo/tolerance.hpp>

#include "automaton/transform.hpp"
#include "automaton/trial.hpp"
#include "core/allowance.hpp"
#include "engine/decide/gaps.hpp"
#include "engine/decide/transducers.hpp"
#include "engine/reduce/reductions.hpp"

#include <brzo/outputs.hpp>

#include <unordered_map>

namespace brzo {
namespace {

/// Whether the two are bisimilar once all their costs within half the tolerance of a first one are
/// made that. A path for w has |w| + 2 degrees, so that moves each side by less than half the
/// bound. It recognizes a copy with noise, even of an automaton that cannot be determinized.
bool are_nearly_bisimilar(const Automaton& left, const Automaton& right, double tolerance,
                          Budget& budget) {
    const Lattice& lattice = *left.lattice();
    const Outputs* const outputs = lattice.outputs();
    // Noise may decide which output is best.
    if (outputs != nullptr && outputs->keeps_best()) return false;
    std::vector<std::tuple<Outputs::String, double, Degree>> costs;
    for (const Automaton& side : {left, right}) {
        for (const Degree degree : degrees_of(side)) {
            const auto string =
                outputs != nullptr ? outputs->terms(degree)[0].string : Outputs::String::empty;
            costs.emplace_back(string, lattice.real_cost(degree), degree);
            budget.tick(256);
        }
    }
    std::ranges::sort(costs);
    Arithmetic arithmetic(lattice, budget);
    std::unordered_map<Degree, Degree> first_of{{Degree::zero, Degree::zero}};
    Degree first = Degree::zero;
    for (const auto& [string, cost, degree] : costs) {
        if (std::abs(gap_between(degree, first, arithmetic)) > tolerance / 2) first = degree;
        first_of[degree] = first;
    }
    const auto merged = [&](const Automaton& side) {
        return map_degrees(
            side, side.lattice(), [&](Degree degree) { return first_of.at(degree); }, budget);
    };
    return are_bisimilar(merged(left), merged(right), budget);
}

class TolerantInquiry {
public:
    /// Both are trim, over one alphabet.
    TolerantInquiry(Automaton left, Automaton right, double tolerance, Budget& budget)
        : left_(std::move(left)),
          right_(std::move(right)),
          tolerance_(tolerance),
          budget_(&budget),
          for_words_(budget.without_limit_on_degrees()),
          words_(left_, right_, 2 * tolerance, for_words_) {}

    Equivalence decide() {
        const bool is_plain = is_sequential(left_) && is_sequential(right_);
        std::optional<Equivalence> outcome;
        if (!is_plain) outcome = by_words(brief_work());
        if (!outcome && !is_plain && is_plainly_alike()) outcome = yes();
        if (!outcome) outcome = by_determinizing(left_, right_);
        if (!outcome && !is_plain && can_push(*left_.lattice())) {
            // Pushed vectors round otherwise, and as they do in `minimal-weighted`.
            outcome =
                by_determinizing(push_or_trim(left_, *budget_), push_or_trim(right_, *budget_));
        }
        while (!outcome) outcome = by_words(brief_work());
        return *outcome;
    }

    [[nodiscard]] std::size_t agree_below() const { return words_.length(); }

private:
    static Equivalence yes() { return {.equivalent = true, .word = {}, .limit = {}}; }

    /// Nothing unless the word's own degrees break the bound.
    std::optional<Equivalence> no(const Word& word) {
        Arithmetic arithmetic(*left_.lattice(), for_words_);
        const Degree own = evaluate(left_, word, for_words_);
        const Degree other = evaluate(right_, word, for_words_);
        if (!is_beyond(gap_between(own, other, arithmetic), 2 * tolerance_, word.size())) return {};
        Equivalence outcome{false, {}, own, other, {}};
        for (const Letter letter : word) outcome.word.push_back(left_.alphabet()[index(letter)]);
        return outcome;
    }

    [[nodiscard]] std::uint64_t brief_work() const {
        return 400'000 + 64 * (left_.transition_count() + right_.transition_count());
    }

    std::optional<Equivalence> by_words(std::uint64_t steps) {
        if (const std::optional<Word> word = words_.search_for(steps)) return no(*word);
        return words_.done() ? std::optional(yes()) : std::nullopt;
    }

    bool is_plainly_alike() {
        bool holds = false;
        try_on_the_side(64 * brief_work(), *budget_, [&](Budget& part) {
            holds = are_nearly_bisimilar(left_, right_, tolerance_, part);
        });
        if (holds || left_.lattice()->is_inexact()) return holds;
        try_on_the_side(64 * brief_work(), *budget_, [&](Budget& part) {
            holds = decide_equivalence(left_, right_, part).equivalent == true;
        });
        return holds;
    }

    /// As `minimal-weighted` does it. Throws `Infinite`.
    Automaton determinized(const Automaton& side, double tolerance) {
        if (is_sequential(side)) return side;
        try {
            return factorize_within(side, {tolerance}, *budget_);
        } catch (const Infinite&) {
            std::optional<Automaton> learnt;
            if (can_push(*side.lattice())) {
                try_on_the_side(256 * brief_work(), *budget_,
                                [&](Budget& part) { learnt = learn_weighted(side, part); });
            }
            if (!learnt) throw;
            return *learnt;
        }
    }

    /// The sides' errors leave a margin around the bound, within which only a finer try can tell.
    /// The first is coarse enough to end where the methods do, and fine enough for their results.
    std::optional<Equivalence> by_determinizing(const Automaton& own, const Automaton& other) {
        constexpr double finer = 16;
        const int inexact = (is_sequential(left_) ? 0 : 1) + (is_sequential(right_) ? 0 : 1);
        // Rounding may change which output is best, so that is chosen exactly.
        const Outputs* const outputs = left_.lattice()->outputs();
        const bool chooses = outputs != nullptr && outputs->keeps_best();
        double margin = inexact == 0 || chooses ? 0 : tolerance_;
        do {
            try {
                const Automaton left = determinized(own, margin / std::max(inexact, 1));
                const Automaton right = determinized(other, margin / std::max(inexact, 1));
                const auto doubt = word_with_gap(left, right, 2 * tolerance_ - margin, *budget_);
                if (!doubt) return yes();
                if (auto outcome = no(*doubt)) return outcome;
                const auto sure = word_with_gap(left, right, 2 * tolerance_ + margin, *budget_);
                if (sure) return no(*sure);
            } catch (const Infinite&) {
                return std::nullopt;
            } catch (const Blurred&) {
                return std::nullopt;
            }
            margin /= finer;
        } while (margin >= Tolerance::finest);
        return std::nullopt;
    }

    Automaton left_;
    Automaton right_;
    double tolerance_;
    Budget* budget_;
    /// A word's length bounds the size of its degree.
    Budget for_words_;
    WordsByLength words_;
};

}  // namespace

Equivalence decide_equivalence_within(const Automaton& left, const Automaton& right,
                                      const Tolerance& tolerance, Budget& budget) {
    if (!tolerance) return decide_equivalence(left, right, budget);
    require_one_lattice(*left.lattice(), *right.lattice());
    require_weighted_minimum(*left.lattice());
    std::optional<TolerantInquiry> inquiry;
    try {
        try_laws({left, right}, budget);
        const Alphabet alphabet = unite_alphabets(left.alphabet(), right.alphabet(), budget);
        return inquiry
            .emplace(trim(widen_alphabet(left, alphabet, budget), budget),
                     trim(widen_alphabet(right, alphabet, budget), budget), tolerance.cost, budget)
            .decide();
    } catch (const LimitReached& reached) {
        return {.equivalent = {},
                .word = {},
                .limit = reached,
                .agree_below = inquiry ? inquiry->agree_below() : 0};
    }
}

}  // namespace brzo
