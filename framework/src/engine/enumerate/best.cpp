/// \file
/// Best-first search through the tree of words, after Mohri and Riley's n best strings.
///
/// A branch is ranked by its first word in the order of the answer: by that word's degree, its
/// length and its letters. All three are exact, so every branch that is opened holds the next
/// answer, even where infinitely many words tie.
#include <brzo/best.hpp>

#include "automaton/trial.hpp"
#include "core/hash.hpp"
#include "core/text.hpp"
#include "engine/enumerate/endings.hpp"
#include "engine/enumerate/prefix_tree.hpp"

#include <brzo/weighted.hpp>

#include <fmt/core.h>

namespace brzo {
namespace {

class WordSearch {
public:
    WordSearch(const Automaton& automaton, Budget& budget)
        : automaton_(automaton),
          arithmetic_(*automaton.lattice(), budget),
          futures_(best_futures(automaton, budget)),
          endings_(automaton, arithmetic_),
          letter_degrees_(automaton.letters().size(), Degree::zero),
          branches_({this}) {
        Degree degree = Degree::zero;
        for (const Entry entry : automaton.initial()) {
            degree = arithmetic_.join(degree, best_through(entry.degree, entry.state));
        }
        if (degree != Degree::zero) rank(PrefixTree::root, automaton.initial(), degree);
    }

    WordSearch(const WordSearch&) = delete;
    WordSearch& operator=(const WordSearch&) = delete;
    ~WordSearch() = default;

    std::optional<RankedWord> next() {
        while (!branches_.empty()) {
            arithmetic_.budget().tick(128);
            const Branch branch = branches_.pop();
            if (branch.kind == Kind::word) {
                arithmetic_.budget().tick(branch.length);
                return RankedWord{words_.word(branch.prefix), branch.degree};
            }
            if (branch.kind == Kind::ranked) {
                open(branch.prefix);
            } else {
                rank(words_.extend(branch.prefix, branch.letter),
                     step(automaton_, vector_of(branch.prefix), branch.letter, arithmetic_),
                     branch.degree);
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
        Kind kind;
        Degree degree;
        std::uint32_t prefix;
        std::uint32_t length = 0;
        Letter letter{};
    };

    struct IsLater {
        bool operator()(const Branch& a, const Branch& b) const {
            if (a.degree != b.degree) return search->arithmetic_.less_or_equal(a.degree, b.degree);
            if (a.kind == Kind::unranked || b.kind == Kind::unranked)
                return a.kind != Kind::unranked;
            if (a.length != b.length) return a.length > b.length;
            return search->words_.precedes(b.prefix, a.prefix);
        }

        WordSearch* search;
    };

    /// The best degree of a word that has come to `state` with `degree`.
    Degree best_through(Degree degree, State state) {
        return arithmetic_.multiply(degree, futures_[index(state)]);
    }

    [[nodiscard]] Vector vector_of(std::uint32_t prefix) const {
        const std::span<const Entry> entries = vectors_[vector_ids_[prefix]];
        return {entries.begin(), entries.end()};
    }

    /// `prefix` is the newest one, leads to `vector`, and has words of `degree` at best.
    void rank(std::uint32_t prefix, Vector vector, Degree degree) {
        std::erase_if(vector,
                      [&](Entry entry) { return futures_[index(entry.state)] == Degree::zero; });
        vector_ids_.push_back(vectors_.insert(vector).first);
        arithmetic_.budget().count_states(vector_ids_.size());
        branches_.push({Kind::ranked, degree, prefix,
                        words_.length(prefix) + endings_.shortest(vector, degree)});
    }

    /// Parts a branch into its own word and a branch for each letter.
    void open(std::uint32_t prefix) {
        const Vector vector = vector_of(prefix);
        if (const Degree own = final_degree(automaton_, vector, arithmetic_); own != Degree::zero) {
            branches_.push({Kind::word, own, prefix, words_.length(prefix)});
        }
        std::vector<Letter> letters;
        for (const Entry entry : vector) {
            for (const auto [letter, target, degree] : automaton_.transitions(entry.state)) {
                arithmetic_.budget().tick(8);
                const Degree reached =
                    arithmetic_.multiply(entry.degree, best_through(degree, target));
                Degree& best = letter_degrees_[index(letter)];
                if (best == Degree::zero && reached != Degree::zero) letters.push_back(letter);
                best = arithmetic_.join(best, reached);
            }
        }
        for (const Letter letter : letters) {
            branches_.push({.kind = Kind::unranked,
                            .degree = std::exchange(letter_degrees_[index(letter)], Degree::zero),
                            .prefix = prefix,
                            .letter = letter});
        }
    }

    Automaton automaton_;
    Arithmetic arithmetic_;
    std::vector<Degree> futures_;
    Endings endings_;
    PrefixTree words_;
    ArraySet<Entry> vectors_;
    /// For each prefix.
    Buffer<std::uint32_t> vector_ids_;
    /// All zero, except while a branch is being opened.
    std::vector<Degree> letter_degrees_;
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
    WordSearch search(automaton, budget);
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
