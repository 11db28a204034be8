/// \file
/// For equality, the search through pairs skips those whose agreement follows from earlier pairs
/// (Hopcroft and Karp), which never hides a shorter word.
#include "automaton/access_words.hpp"
#include "core/hash.hpp"
#include "core/standing.hpp"
#include "engine/decide/lazy_cdfa.hpp"
#include "engine/decide/search.hpp"

namespace brzo {
namespace {

class PairSearch final : public Search {
public:
    PairSearch(const Automaton& left, const Automaton& right, Relation relation, const Plan& plan,
               Budget& budget)
        : left_(left, budget),
          right_(right, budget),
          lattice_(left.lattice()),
          relation_(relation),
          tiny_(plan.tiny),
          budget_(&budget),
          met_(budget) {
        add({left_.start(), right_.start(), no_parent, Letter{}});
    }

    Verdict advance() override {
        constexpr int pairs_a_turn = 256;
        for (int turn = 0; turn < pairs_a_turn; ++turn, ++next_) {
            if (next_ == pairs_.size()) return Verdict::holds;
            const Pair pair = pairs_[next_];
            if (!left_.is_ready(pair.left) || !right_.is_ready(pair.right)) break;
            const Degree degree = left_.final(pair.left);
            const Degree other = right_.final(pair.right);
            if (degree != other &&
                (relation_ == Relation::equal || !lattice_->at_most(degree, other))) {
                return Verdict::fails;
            }
            if (degree == tiny_) return Verdict::inexact;
            add_successors(left_.transitions(pair.left), right_.transitions(pair.right));
        }
        report_odds(next_ / static_cast<double>(pairs_.size() - next_ + 1));
        return Verdict::open;
    }

    [[nodiscard]] Word word() const override {
        return next_ < pairs_.size() ? word_to(next_, pairs_) : Word{};
    }

    [[nodiscard]] bool goes_by_length() const override { return true; }
    [[nodiscard]] std::uint64_t work() const override { return left_.work() + right_.work(); }

private:
    struct Pair {
        State left;
        State right;
        std::uint32_t parent;
        Letter letter;
    };

    static Letter next_letter(const Transitions& row) {
        return row.empty() ? Letter{~0U} : row[0].letter;
    }

    static State take(Transitions& row, Letter letter) {
        return next_letter(row) == letter ? row.source[row.first++].target : LazyCdfa::dead;
    }

    void add_successors(Transitions left, Transitions right) {
        while (!left.empty() || !right.empty()) {
            const Letter letter = std::min(next_letter(left), next_letter(right));
            add({take(left, letter), take(right, letter), next_, letter});
        }
    }

    void add(const Pair& pair) {
        budget_->tick(32);
        if (is_new(pair)) pairs_.push_back(pair);
    }

    bool is_new(const Pair& pair) {
        if (relation_ == Relation::at_most) {
            // Only in a field can the right side lie below zero.
            if (pair.left == LazyCdfa::dead && !lattice_->laws().field) return false;
            budget_->count_states(pairs_.size());
            return met_.insert({pair.left, pair.right}).second;
        }
        // The two dead states are one, member 0.
        const std::uint32_t left = root(pair.left == LazyCdfa::dead ? 0 : 2 * index(pair.left) + 2);
        const std::uint32_t right =
            root(pair.right == LazyCdfa::dead ? 0 : 2 * index(pair.right) + 1);
        parents_[std::max(left, right)] = std::min(left, right);
        return left != right;
    }

    std::uint32_t root(std::uint32_t member) {
        while (parents_.size() <= member) {
            parents_.push_back(static_cast<std::uint32_t>(parents_.size()));
        }
        while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
        return member;
    }

    LazyCdfa left_;
    LazyCdfa right_;
    LatticePtr lattice_;
    Relation relation_;
    std::optional<Degree> tiny_;
    Budget* budget_;
    /// In order of discovery, so those from `next_` on are the queue.
    Buffer<Pair> pairs_;
    std::uint32_t next_ = 0;
    /// For `at_most`.
    PairTable<IdPair<State, State>> met_;
    /// For `equal`: a union-find forest over the states of both sides, interleaved.
    Buffer<std::uint32_t> parents_;
};

}  // namespace

std::unique_ptr<Search> pair_search(const Automaton& left, const Automaton& right,
                                    Relation relation, const Search::Plan& plan, Budget& budget) {
    return std::make_unique<PairSearch>(left, right, relation, plan, budget);
}

}  // namespace brzo
