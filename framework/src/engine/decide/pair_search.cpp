#include "engine/decide/pair_search.hpp"

#include "core/stake.hpp"

namespace brzo {
namespace {

/// The transitions of a node, to be taken in the order of their letters.
class Row {
public:
    Row(const Table& table, std::uint32_t node)
        : table_(&table),
          at_(node == 0 ? 0 : table.first[node - 1]),
          end_(node == 0 ? 0 : table.first[node]) {}

    static constexpr Letter no_letter{~0U};

    [[nodiscard]] Letter next_letter() const {
        return at_ < end_ ? table_->letters[at_] : no_letter;
    }

    std::uint32_t take(Letter letter) {
        return next_letter() == letter ? table_->targets[at_++] + 1 : 0;
    }

private:
    const Table* table_;
    std::uint32_t at_;
    std::uint32_t end_;
};

Degree final_of(const Table& table, std::uint32_t node) {
    return node == 0 ? Degree::zero : table.finals[node - 1];
}

}  // namespace

PairSearch::PairSearch(const Automaton& left, const Automaton& right, Relation relation,
                       const Plan& plan, Budget& budget)
    : left_(choose_kernel(left, {}, budget), 1, budget),
      right_(choose_kernel(right, {}, budget), 1, budget),
      lattice_(left.lattice()),
      relation_(relation),
      tiny_(plan.tiny),
      budget_(&budget) {
    left_.add(left.initial());
    right_.add(right.initial());
    add({left_.size(), right_.size(), 0, Letter{0}});
}

PairSearch::Verdict PairSearch::advance() {
    constexpr int pairs_a_turn = 256;
    for (int turn = 0; turn < pairs_a_turn; ++turn, ++next_) {
        if (next_ == pairs_.size()) return Verdict::holds;
        const Pair pair = pairs_[next_];
        if (pair.left > left_.table().size() || pair.right > right_.table().size()) {
            (pair.left > left_.table().size() ? left_ : right_).advance();
            break;
        }
        const Degree degree = final_of(left_.table(), pair.left);
        const Degree other = final_of(right_.table(), pair.right);
        if (degree != other &&
            (relation_ == Relation::equal || !lattice_->at_most(degree, other))) {
            return Verdict::fails;
        }
        if (degree == tiny_) return Verdict::inexact;
        add_successors(static_cast<std::uint32_t>(next_));
    }
    report_odds(static_cast<double>(next_) / static_cast<double>(pairs_.size() - next_ + 1));
    return Verdict::open;
}

Word PairSearch::word() const {
    Word word;
    for (std::size_t at = next_; at != 0 && at < pairs_.size(); at = pairs_[at].parent) {
        word.push_back(pairs_[at].letter);
    }
    std::reverse(word.begin(), word.end());
    return word;
}

void PairSearch::add_successors(std::uint32_t parent) {
    Row left(left_.table(), pairs_[parent].left);
    Row right(right_.table(), pairs_[parent].right);
    for (;;) {
        const Letter letter = std::min(left.next_letter(), right.next_letter());
        if (letter == Row::no_letter) return;
        add({left.take(letter), right.take(letter), parent, letter});
    }
}

void PairSearch::add(const Pair& pair) {
    budget_->tick(32);
    if (is_new(pair)) pairs_.push_back(pair);
}

bool PairSearch::is_new(const Pair& pair) {
    if (relation_ == Relation::at_most) {
        if (pair.left == 0) return false;
        const auto is_same = [&](std::uint32_t at) {
            return pairs_[at].left == pair.left && pairs_[at].right == pair.right;
        };
        budget_->count_states(pairs_.size());
        budget_->reserve(positions_.growth());
        return positions_.insert(std::uint64_t{pair.left} << 32U | pair.right, is_same).second;
    }
    // The two dead states are one, member 0.
    const std::uint32_t left = root(2 * pair.left);
    const std::uint32_t right = root(pair.right == 0 ? 0 : 2 * pair.right - 1);
    parents_[std::max(left, right)] = std::min(left, right);
    return left != right;
}

std::uint32_t PairSearch::root(std::uint32_t member) {
    while (parents_.size() <= member) {
        parents_.push_back(static_cast<std::uint32_t>(parents_.size()));
    }
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
}

}  // namespace brzo
