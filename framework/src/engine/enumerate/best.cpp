/// \file
/// Best-first search through the tree of words, after Mohri and Riley's n best strings.
///
/// A branch is ranked by its first word in the order of the answer: by that word's degree, its
/// length and its letters. All three are exact, so every branch that is opened holds the next
/// answer, even where infinitely many words tie.
#include <brzo/best.hpp>

#include "automaton/futures.hpp"
#include "automaton/trial.hpp"
#include "core/hash.hpp"
#include "core/sort.hpp"
#include "core/text.hpp"
#include "engine/enumerate/endings.hpp"
#include "engine/enumerate/prefix_tree.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

class WordSearch {
public:
    /// `arithmetic` must outlive this.
    WordSearch(const Automaton& automaton, CostArithmetic& arithmetic)
        : automaton_(automaton),
          arithmetic_(&arithmetic),
          budget_(&arithmetic.budget()),
          futures_(best_future_weights(automaton, arithmetic)),
          endings_(automaton, arithmetic),
          letter_weights_(automaton.letters().size(), 0, *budget_),
          branches_({&arithmetic, &words_}) {
        Weight best = 0;
        for (const auto& [state, degree] : automaton.initial()) {
            const Weight weight = arithmetic.weight(degree);
            best = arithmetic.join(best, best_through(weight, state));
            reach(state, weight);
        }
        if (best != 0) rank(PrefixTree::root, best);
    }

    WordSearch(const WordSearch&) = delete;
    WordSearch& operator=(const WordSearch&) = delete;
    ~WordSearch() = default;

    std::optional<RankedWord> next() {
        while (!branches_.empty()) {
            budget_->tick(128);
            const Branch branch = branches_.pop();
            switch (branch.kind) {
                case Kind::unranked:
                    read(branch.prefix, branch.letter);
                    rank(words_.extend(branch.prefix, branch.letter), branch.weight);
                    break;
                case Kind::ranked: open(branch.prefix); break;
                case Kind::word:
                    budget_->tick(branch.length);
                    return RankedWord{words_.word(branch.prefix),
                                      arithmetic_->degree(branch.weight)};
            }
        }
        return std::nullopt;
    }

private:
    enum class Kind : std::uint8_t {
        /// The words that start with `prefix` and `letter`. Most such branches never come up, so
        /// only their degree is worked out.
        unranked,
        ranked,  ///< The words that start with `prefix`.
        word,    ///< `prefix` alone.
    };

    struct Branch {
        Weight weight;
        Kind kind;
        std::uint32_t prefix;
        std::uint32_t length = 0;
        Letter letter{};
    };

    struct IsLater {
        bool operator()(const Branch& a, const Branch& b) const {
            if (a.weight != b.weight) return arithmetic->less_or_equal(a.weight, b.weight);
            if (a.kind == Kind::unranked || b.kind == Kind::unranked) {
                return a.kind != Kind::unranked;
            }
            if (a.length != b.length) return a.length > b.length;
            return words->precedes(b.prefix, a.prefix);
        }

        CostArithmetic* arithmetic;
        const PrefixTree* words;
    };

    Weight times(Weight weight, Degree degree) {
        return arithmetic_->multiply(weight, arithmetic_->weight(degree));
    }

    /// The best degree of a word that has come to `state` with `weight`.
    Weight best_through(Weight weight, State state) {
        return arithmetic_->multiply(weight, futures_[index(state)]);
    }

    /// Adds to the vector in hand, unless no word could go on from there.
    void reach(State state, Weight weight) {
        if (best_through(weight, state) != 0) in_hand_.push_back({weight, state});
    }

    /// Takes in hand the vector of `prefix` and `letter`.
    void read(std::uint32_t prefix, Letter letter) {
        in_hand_.clear();
        for (const Reach entry : vectors_[vector_ids_[prefix]]) {
            const Transitions moves = automaton_.transitions(entry.state, letter);
            budget_->tick(8 + 8 * moves.size());
            for (const Transition move : moves)
                reach(move.target, times(entry.weight, move.degree));
        }
        const auto by_state_then_best = [&](Reach a, Reach b) {
            if (a.state != b.state) return a.state < b.state;
            return !arithmetic_->less_or_equal(a.weight, b.weight);
        };
        sort_within(in_hand_.begin(), in_hand_.end(), by_state_then_best, *budget_);
        in_hand_.erase(std::ranges::unique(in_hand_, {}, &Reach::state).begin(), in_hand_.end());
    }

    /// `prefix` is the newest one, leads to the vector in hand, and has words of `weight` at best.
    void rank(std::uint32_t prefix, Weight weight) {
        vector_ids_.push_back(vectors_.insert(in_hand_).first);
        budget_->count_states(vector_ids_.size());
        branches_.push({weight, Kind::ranked, prefix,
                        words_.length(prefix) + endings_.shortest(in_hand_, weight)});
    }

    /// Parts a branch into its own word and a branch for each letter.
    void open(std::uint32_t prefix) {
        Weight own = 0;
        std::vector<Letter> letters;
        for (const Reach entry : vectors_[vector_ids_[prefix]]) {
            own = arithmetic_->join(own, times(entry.weight, automaton_.final(entry.state)));
            const Transitions moves = automaton_.transitions(entry.state);
            budget_->tick(8 + 8 * moves.size());
            for (const auto [letter, target, degree] : moves) {
                const Weight reached = best_through(times(entry.weight, degree), target);
                Weight& best = letter_weights_[index(letter)];
                if (best == 0 && reached != 0) letters.push_back(letter);
                best = arithmetic_->join(best, reached);
            }
        }
        if (own != 0) branches_.push({own, Kind::word, prefix, words_.length(prefix)});
        for (const Letter letter : letters) {
            branches_.push({.weight = std::exchange(letter_weights_[index(letter)], 0),
                            .kind = Kind::unranked,
                            .prefix = prefix,
                            .letter = letter});
        }
    }

    Automaton automaton_;
    CostArithmetic* arithmetic_;
    Budget* budget_;
    Buffer<Weight> futures_;
    Endings endings_;
    PrefixTree words_;
    ArraySet<Reach> vectors_;
    /// For each prefix.
    Buffer<std::uint32_t> vector_ids_;
    std::vector<Reach> in_hand_;
    /// All zero, except while a branch is being opened.
    Buffer<Weight> letter_weights_;
    Heap<Branch, IsLater> branches_;
};

}  // namespace

void require_chain(const Lattice& lattice) {
    if (lattice.laws().chain) return;
    throw Unsupported(fmt::format(
        "needs a chain, in which join picks the greater of any two degrees, and the lattice {} "
        "does not declare that it is one",
        quote(lattice.name())));
}

std::vector<RankedWord> best(const Automaton& automaton, std::size_t count, Budget& budget) {
    require_chain(*automaton.lattice());
    try_laws({automaton}, budget);
    const CostScale scale(automaton.lattice(), degrees_of(automaton), budget);
    CostArithmetic arithmetic(scale, budget);
    WordSearch search(automaton, arithmetic);
    std::vector<RankedWord> words;
    while (words.size() < count) {
        std::optional<RankedWord> word = search.next();
        if (!word) break;
        if (words.size() == words.capacity()) budget.reserve(words.size() * sizeof(RankedWord));
        words.push_back(std::move(*word));
    }
    return words;
}

}  // namespace brzo
