#include "approximation/degree_pairs.hpp"

#include "automaton/access_words.hpp"
#include "automaton/trial.hpp"

#include <brzo/alphabets.hpp>

namespace brzo {

Compared::Compared(const Automaton& first, const Automaton& second, Budget& budget)
    : left(first), right(second) {
    require_one_lattice(*first.lattice(), *second.lattice());
    try_laws({first, second}, budget);
    const Alphabet alphabet = unite_alphabets(first.alphabet(), second.alphabet(), budget);
    left = widen_alphabet(first, alphabet, budget);
    right = widen_alphabet(second, alphabet, budget);
}

Example Compared::example(const Word& word, Budget& budget) const {
    // The word bounds the size of its degrees.
    Budget wider = budget.without_limit_on_degrees();
    Example example{{}, evaluate(left, word, wider), evaluate(right, word, wider)};
    for (const Letter letter : word) example.word.push_back(left.alphabet()[index(letter)]);
    budget.tick(256 * word.size());
    return example;
}

DegreePairs::DegreePairs(const Automaton& left, const Automaton& right, Budget& budget)
    : left_(left, budget),
      right_(right, budget),
      budget_(&budget),
      nodes_(budget),
      degrees_(budget) {
    nodes_.insert({left_.start(), right_.start(), no_parent, Letter{}});
}

std::optional<IdPair<Degree, Degree>> DegreePairs::advance() {
    const Node node = nodes_[next_];
    if (!left_.is_ready(node.left) || !right_.is_ready(node.right)) return std::nullopt;
    const auto first_letter = [](const Transitions& row) {
        return row.empty() ? Letter{~0U} : row[0].letter;
    };
    const auto take = [&](Transitions& row, Letter letter) {
        return first_letter(row) == letter ? row.source[row.first++].target : LazyCdfa::dead;
    };
    Transitions own = left_.transitions(node.left);
    Transitions other = right_.transitions(node.right);
    budget_->tick(64 + 32 * (own.size() + other.size()));
    while (!own.empty() || !other.empty()) {
        const Letter letter = std::min(first_letter(own), first_letter(other));
        nodes_.insert({take(own, letter), take(other, letter), next_, letter});
    }
    budget_->count_states(nodes_.size());
    ++next_;
    const IdPair<Degree, Degree> degrees{left_.final(node.left), right_.final(node.right)};
    return degrees_.insert(degrees).second ? std::optional(degrees) : std::nullopt;
}

Word DegreePairs::word() const {
    return word_to(next_ - 1, nodes_);
}

}  // namespace brzo
