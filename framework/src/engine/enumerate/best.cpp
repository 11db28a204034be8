/// \file
/// Best-first search through pairs of a prefix and a state that it leads to.
///
/// A pair is ranked by the first word, in the order of the answer, that a path through it reads:
/// by that word's degree, its length and its letters. All three are exact, so only the prefixes of
/// answers are opened, even where infinitely many words tie. Mohri and Riley's n best strings
/// determinize on the way, and so carry along the states of a vector that are too poor to matter.
#include <brzo/best.hpp>

#include "automaton/transform.hpp"
#include "automaton/trial.hpp"
#include "core/text.hpp"
#include "engine/enumerate/agenda.hpp"
#include "engine/enumerate/endings.hpp"
#include "engine/enumerate/exits.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

class WordSearch {
public:
    /// `mirrored` is the mirror image of `automaton`. `arithmetic` must outlive this.
    WordSearch(const Automaton& automaton, const Automaton& mirrored, CostArithmetic& arithmetic)
        : automaton_(automaton),
          arithmetic_(&arithmetic),
          budget_(&arithmetic.budget()),
          exits_(automaton, mirrored, arithmetic),
          endings_(mirrored, arithmetic),
          words_(*budget_),
          visits_(*budget_),
          agenda_(arithmetic, words_) {
        for (const auto& [state, degree] : automaton.initial()) {
            // Finding its length now would list the endings of words that may never be asked for.
            const Weight reached = arithmetic.weight(degree);
            const Weight best = arithmetic.multiply(reached, exits_.future(state));
            if (best == 0) continue;
            agenda_.push({{best, 0},
                          reached,
                          PrefixTree::root,
                          improve(PrefixTree::root, state, reached).value()});
        }
    }

    WordSearch(const WordSearch&) = delete;
    WordSearch& operator=(const WordSearch&) = delete;
    ~WordSearch() = default;

    std::optional<RankedWord> next() {
        while (!agenda_.empty()) {
            budget_->tick(128);
            const Branch branch = agenda_.pop();
            const Visit visit = visits_[branch.visit];
            if (visit.reached != branch.reached) continue;
            if (visit.state == word_end) {
                budget_->tick(branch.rank.length);
                return RankedWord{words_.word(visit.prefix), arithmetic_->degree(visit.reached)};
            }
            if (branch.exit == 0) end_word(visit);
            take_exits(visit, branch);
        }
        return std::nullopt;
    }

private:
    /// Stands for a state that all final degrees lead to.
    static constexpr State word_end{~0U};

    /// The best degree so far with which `prefix` leads to `state`.
    struct Visit {
        Weight reached;
        std::uint32_t prefix;
        State state;
    };

    /// The paths that go on from a visit by one of its state's exits, from `exit` on. None of
    /// their words comes before `rank`.
    struct Branch {
        WordRank rank;
        /// Where the visit has a better one by now, another branch has taken this one's place.
        Weight reached = 0;
        std::uint32_t prefix = 0;
        std::uint32_t visit = 0;
        std::uint32_t exit = 0;
    };

    /// The number of the visit, unless a path of at least this degree is known.
    std::optional<std::uint32_t> improve(std::uint32_t prefix, State state, Weight reached) {
        budget_->tick(64);
        const std::uint32_t id = visits_.insert({0, prefix, state}).first;
        if (arithmetic_->less_or_equal(reached, visits_[id].reached)) return std::nullopt;
        visits_[id].reached = reached;
        return id;
    }

    void end_word(Visit visit) {
        const Weight degree = arithmetic_->multiply(
            visit.reached, arithmetic_->weight(automaton_.final(visit.state)));
        if (degree == 0) return;
        if (const auto id = improve(visit.prefix, word_end, degree)) {
            agenda_.push({{degree, words_.length(visit.prefix)}, degree, visit.prefix, *id});
        }
    }

    /// Takes those that may hold the next word, and leaves the rest as one branch.
    void take_exits(Visit visit, Branch branch) {
        const std::uint32_t length = words_.length(visit.prefix);
        for (const Exits::Exit& exit : exits_.of(visit.state).subspan(branch.exit)) {
            const Weight degree = arithmetic_->multiply(visit.reached, exit.promise);
            if (degree == 0) return;
            branch.rank = {degree, length + exit.least_length};
            if (agenda_.can_wait(branch.rank)) {
                agenda_.push(branch);
                return;
            }
            const std::uint32_t prefix = words_.extend(visit.prefix, exit.letter);
            const Weight reached = arithmetic_->multiply(visit.reached, exit.weight);
            if (const auto id = improve(prefix, exit.target, reached)) {
                const std::uint32_t rest = endings_.shortest(reached, exit.target, degree);
                agenda_.push({{degree, length + 1 + rest}, reached, prefix, *id});
            }
            ++branch.exit;
        }
    }

    Automaton automaton_;
    CostArithmetic* arithmetic_;
    Budget* budget_;
    Exits exits_;
    Endings endings_;
    PrefixTree words_;
    PairTable<Visit, &Visit::prefix, &Visit::state> visits_;
    Agenda<Branch> agenda_;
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
    WordSearch search(automaton, mirror(automaton, budget), arithmetic);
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
