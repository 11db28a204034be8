/// \file
/// Each word gives an upper bound on each degree of inclusion, and the search through all pairs of
/// degrees finds the meet of those. On a chain, proofs take turns with it: a bound c is exact if
/// c ⊗ f is included in g, and the degree is zero if the ratio vanishes along some loop.
#include "approximation/degree_pairs.hpp"
#include "approximation/vanishing_ratio.hpp"
#include "automaton/transform.hpp"
#include "core/allowance.hpp"

#include <brzo/operations.hpp>
#include <brzo/weighted.hpp>

#include <fmt/core.h>

namespace brzo {
namespace {

class SimilaritySearch {
public:
    SimilaritySearch(const Automaton& left, const Automaton& right, Budget& budget)
        : sides_(left, right, budget),
          budget_(&budget),
          halves_{Half{trim(sides_.left, budget), trim(sides_.right, budget), "first"},
                  Half{halves_[0].outer, halves_[0].inner, "second"}} {
        const Lattice& lattice = sides_.lattice();
        for (Half& half : halves_) half.bound = lattice.residuum(Degree::zero, Degree::zero);
        note({}, budget);
    }

    Similarity run() && {
        std::optional<LimitReached> limit;
        try {
            search();
        } catch (const LimitReached& reached) {
            limit = reached;
        }
        try {
            // The proofs need little room, so they may do where the pairs have run out of it.
            constexpr std::uint64_t last_steps = 200'000'000;
            if (limit && limit->limit() != Limit::seconds) prove(last_steps);
        } catch (const LimitReached& reached) {
            limit = reached;
        }
        return outcome(is_exact() ? std::nullopt : limit);
    }

private:
    /// The degree to which `inner` is included in `outer`.
    struct Half {
        Automaton inner;
        Automaton outer;
        const char* name_of_inner;
        Degree bound = Degree::zero;
        /// The word that lowered the bound last.
        Word word{};
        bool is_exact = false;
        std::string witness{};
    };

    struct Found {
        Word word;
        Degree left;
        Degree right;
    };

    [[nodiscard]] bool is_exact() const { return halves_[0].is_exact && halves_[1].is_exact; }

    void search() {
        DegreePairs pairs(halves_[0].inner, halves_[1].inner, *budget_);
        for (std::uint64_t steps = 1U << 18U; !is_exact(); steps *= 2) {
            while (!pairs.is_done() && !is_exact() && budget_->steps() < steps) {
                if (const auto degrees = pairs.advance()) {
                    note(degrees->first, degrees->second, [&] { return pairs.word(); });
                }
            }
            if (pairs.is_done()) halves_[0].is_exact = halves_[1].is_exact = true;
            prove(steps);
        }
    }

    void note(const Word& word, Budget& budget) {
        const Example example = sides_.example(word, budget);
        note(example.left_degree, example.right_degree, [&] { return word; });
    }

    /// Takes in the degrees of a word.
    void note(Degree left, Degree right, const std::function<Word()>& word) {
        const Lattice& lattice = sides_.lattice();
        budget_->tick(1024 + lattice.bits(left) + lattice.bits(right));
        const std::array bounds{lattice.residuum(left, right), lattice.residuum(right, left)};
        for (std::size_t at = 0; at < halves_.size(); ++at) {
            Half& half = halves_.at(at);
            if (lattice.less_or_equal(half.bound, bounds.at(at))) continue;
            half.bound = lattice.meet(half.bound, bounds.at(at));
            half.word = word();
            // Off chains, the word that attains both may be yet to come.
            half.is_exact = half.bound == Degree::zero && lattice.laws().chain;
        }
        const Degree own = lattice.meet(bounds[0], bounds[1]);
        if (own != equal()) return;
        Word found = word();
        if (own == attained_ && example_ && example_->word.size() <= found.size()) return;
        attained_ = own;
        example_ = {std::move(found), left, right};
    }

    [[nodiscard]] Degree equal() const {
        return sides_.lattice().meet(halves_[0].bound, halves_[1].bound);
    }

    /// Gives each proof of each open half so many steps.
    void prove(std::uint64_t steps) {
        if (!sides_.lattice().laws().chain) return;
        for (Half& half : halves_) {
            try_on_the_side(steps, *budget_, [&](Budget& part) {
                // Where the bound falls for ever, these words would soon be too long to use.
                constexpr int most_words = 8;
                for (int count = 0; count < most_words && !half.is_exact; ++count) {
                    const Automaton scaled = scale(half.inner, half.bound, part);
                    const std::optional<bool> holds = is_included(scaled, half.outer, part);
                    if (!holds) return;
                    if (*holds) half.is_exact = true;
                }
            });
            if (half.is_exact || !can_push(sides_.lattice())) continue;
            try_on_the_side(steps, *budget_, [&](Budget& part) { prove_limit(half, part); });
        }
    }

    /// Takes in the word that shows otherwise, if there is one.
    std::optional<bool> is_included(const Automaton& inner, const Automaton& outer, Budget& part) {
        const Inclusion inclusion = decide_inclusion(inner, outer, part);
        if (inclusion.included != false) return inclusion.included;
        const Alphabet& alphabet = inner.alphabet();
        Word word;
        for (const std::string& name : inclusion.word) {
            const auto at = std::ranges::find(alphabet, name) - alphabet.begin();
            word.push_back(Letter{static_cast<std::uint32_t>(at)});
            part.tick(alphabet.size());
        }
        note(word, part);
        return false;
    }

    void prove_limit(Half& half, Budget& part) {
        const auto words = find_vanishing_ratio(half.inner, half.outer, half.word, part);
        if (!words) return;
        // A word that attains zero is the better example.
        if (is_included(support(half.inner, part), support(half.outer, part), part) != true) return;
        half.bound = Degree::zero;
        half.is_exact = true;
        half.witness = fmt::format(
            "as n grows, the degree of {} in the {} outgrows that in the other by any "
            "factor",
            *words, half.name_of_inner);
    }

    [[nodiscard]] Similarity outcome(std::optional<LimitReached> limit) const {
        Similarity result{halves_[0].bound, halves_[1].bound, equal(), {}, {}, std::move(limit)};
        if (!example_ || attained_ != result.equal) {
            result.witness = halves_[halves_[0].witness.empty() ? 1 : 0].witness;
            return result;
        }
        result.example = {{}, example_->left, example_->right};
        for (const Letter letter : example_->word) {
            result.example->word.push_back(sides_.left.alphabet()[index(letter)]);
        }
        return result;
    }

    Compared sides_;
    Budget* budget_;
    std::array<Half, 2> halves_;
    /// The last bound on equality that one word attained, and the shortest such word.
    Degree attained_ = Degree::zero;
    std::optional<Found> example_;
};

}  // namespace

Similarity similarity(const Automaton& left, const Automaton& right, Budget& budget) {
    require_residuum(*left.lattice());
    return SimilaritySearch(left, right, budget).run();
}

}  // namespace brzo
