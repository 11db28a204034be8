/// \file
/// Where the paths of two transducers write the same for each input, only their weights can differ.
/// So those with one output for each input are compared by pairs of states, and then as acceptors.
#include "engine/decide/transducers.hpp"

#include "core/allowance.hpp"
#include "engine/explore/watch.hpp"
#include "engine/outputs/delay_search.hpp"

#include <brzo/weighted.hpp>

#include <list>

namespace brzo {
namespace {

class TransducerInquiry {
public:
    TransducerInquiry(const Automaton& left, const Automaton& right, Budget& budget)
        : left_(trim(left, budget)), right_(trim(right, budget)) {}

    /// Undecided, without a limit, where an input has the same two outputs on both sides.
    [[nodiscard]] Equivalence as_given(Budget& budget) const {
        return by_parts(left_, right_, budget);
    }

    /// That also settles which output is best, and spares the pairs of two large sides.
    [[nodiscard]] Equivalence determinized(Budget& budget) const {
        try {
            const Automaton left = deterministic(left_, budget);
            return by_parts(left, deterministic(right_, budget), budget);
        } catch (const Infinite&) {
            return {};
        } catch (const Unsupported&) {
            return {};
        }
    }

private:
    static Automaton deterministic(const Automaton& side, Budget& budget) {
        if (side.is_deterministic()) return side;
        try {
            return explore_factorized(side, Direction::forward, budget);
        } catch (const Infinite& proof) {
            if (proof.scope() == Infinite::Scope::every_method) throw;
        }
        const Automaton weights = learn_weighted(weights_alone(side, budget), budget);
        return explore_factorized(reweigh(side, weights, budget), Direction::forward, budget);
    }

    Equivalence by_parts(const Automaton& left, const Automaton& right, Budget& budget) const {
        const auto by_weights = [&](Budget& part) {
            Equivalence outcome =
                decide_equivalence(weights_alone(left, part), weights_alone(right, part), part);
            return outcome.equivalent == false ? on(letters_of(outcome.word), part) : outcome;
        };
        const std::optional<Word> input = input_written_apart(left, right, budget);
        if (!input) return by_weights(budget);
        Equivalence outcome = on(*input, budget);
        if (!outcome.equivalent) return outcome;
        // Only a shorter word is left to find, and comparing weights need not end.
        const std::uint64_t size = left.transition_count() + right.transition_count();
        try_on_the_side(last_chance + 1000 * size, budget, [&](Budget& part) {
            const Equivalence other = by_weights(part);
            if (other.equivalent == false && other.word.size() < input->size()) outcome = other;
        });
        return outcome;
    }

    [[nodiscard]] Word letters_of(const std::vector<std::string>& names) const {
        const Alphabet& alphabet = left_.alphabet();
        Word word;
        for (const std::string& name : names) {
            word.push_back(Letter{
                static_cast<std::uint32_t>(std::ranges::find(alphabet, name) - alphabet.begin())});
        }
        return word;
    }

    /// Undecided, unless the degrees of `word` differ.
    [[nodiscard]] Equivalence on(const Word& word, Budget& budget) const {
        Budget wide = budget.without_limit_on_degrees();
        Equivalence outcome;
        outcome.left_degree = evaluate(left_, word, wide);
        outcome.right_degree = evaluate(right_, word, wide);
        if (outcome.left_degree == outcome.right_degree) return {};
        outcome.equivalent = false;
        for (const Letter letter : word) outcome.word.push_back(left_.alphabet()[index(letter)]);
        return outcome;
    }

    Automaton left_;
    Automaton right_;
};

}  // namespace

std::optional<Word> input_written_apart(const Automaton& left, const Automaton& right,
                                        Budget& budget) {
    DelaySearch search(left, right, budget);
    search.search_until(unlimited_work);
    return search.ambiguous_input();
}

Equivalence decide_for_transducers(const Automaton& left, const Automaton& right,
                                   const std::function<Equivalence(Budget&)>& by_words,
                                   Budget& budget) {
    const TransducerInquiry inquiry(left, right, budget);
    std::list<std::function<Equivalence(Budget&)>> ways{
        std::bind_front(&TransducerInquiry::as_given, &inquiry),
        std::bind_front(&TransducerInquiry::determinized, &inquiry), by_words};
    Equivalence open;
    // They take turns by steps, so that every run finds the same word.
    std::uint64_t steps = 4'000'000 + 2000 * (left.transition_count() + right.transition_count());
    for (; !ways.empty(); steps *= 4) {
        for (auto way = ways.begin(); way != ways.end();) {
            Equivalence outcome;
            bool has_ended = true;
            try {
                has_ended =
                    budget.share(1, {}).try_within(ways.size() == 1 ? unlimited_work : steps,
                                                   [&](Budget& part) { outcome = (*way)(part); });
            } catch (const LimitReached& reached) {
                outcome.limit = reached;
            }
            if (outcome.equivalent) return outcome;
            open.agree_below = std::max(open.agree_below, outcome.agree_below);
            if (outcome.limit) open.limit = outcome.limit;
            if (open.limit && open.limit->limit() == Limit::seconds) return open;
            way = has_ended ? ways.erase(way) : std::next(way);
        }
    }
    return open;
}

bool is_sequential(const Automaton& automaton) {
    const Outputs* const outputs = automaton.lattice()->outputs();
    const auto has_one = [&](Degree degree) { return outputs->terms(degree).size() == 1; };
    return automaton.is_deterministic() &&
           (outputs == nullptr || std::ranges::all_of(degrees_of(automaton), has_one));
}

}  // namespace brzo
