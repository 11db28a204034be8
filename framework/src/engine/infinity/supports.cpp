#include "engine/infinity/supports.hpp"

#include "automaton/access_words.hpp"
#include "core/sort.hpp"
#include "lattice/derived.hpp"

#include <set>

namespace brzo {

Supports::Supports(Automaton automaton, Budget& budget)
    : automaton_(std::move(automaton)), budget_(&budget), sets_(budget) {
    add({});
}

Supports::Id Supports::add(std::span<const State> states) {
    budget_->tick(32 + states.size());
    const auto [id, is_new] = sets_.insert(states);
    if (is_new) steps_.emplace_back();
    return id;
}

bool Supports::is_final(Id id) const {
    budget_->tick(sets_[id].size());
    return std::ranges::any_of(
        sets_[id], [&](State state) { return automaton_.final(state) != Degree::zero; });
}

bool Supports::includes(Id id, Id part) const {
    budget_->tick(4 + sets_[id].size());
    return std::ranges::includes(sets_[id], sets_[part]);
}

const std::vector<Supports::Step>& Supports::steps(Id id) {
    std::optional<std::vector<Step>>& steps = steps_[id];
    if (steps) return *steps;
    std::vector<std::pair<Letter, State>> arrivals;
    for (const State state : sets_[id]) {
        for (const Transition move : automaton_.transitions(state)) {
            arrivals.emplace_back(move.letter, move.target);
        }
    }
    budget_->tick(256 + 32 * arrivals.size());
    sort_within(arrivals.begin(), arrivals.end(), std::less{}, *budget_);
    std::vector<Step> found;
    std::vector<State> targets;
    for (std::size_t at = 0; at < arrivals.size(); ++at) {
        const auto [letter, target] = arrivals[at];
        if (targets.empty() || targets.back() != target) targets.push_back(target);
        if (at + 1 < arrivals.size() && arrivals[at + 1].first == letter) continue;
        found.push_back({letter, add(targets)});
        targets.clear();
    }
    return steps.emplace(std::move(found));
}

Supports::Id Supports::after(Id id, Letter letter) {
    const std::vector<Step>& all = steps(id);
    const auto found = std::ranges::lower_bound(all, letter, {}, &Step::letter);
    budget_->tick(16);
    return found != all.end() && found->letter == letter ? found->target : empty;
}

Supports::Id Supports::after(Id id, const Word& word) {
    for (const Letter letter : word) id = after(id, letter);
    return id;
}

Word Supports::ending(Id id) const {
    const AccessWords words(automaton_, sets_[id], *budget_);
    for (const State state : words.reached()) {
        if (automaton_.final(state) != Degree::zero) return words.to(state);
    }
    throw_broken_law(*automaton_.lattice());
}

std::optional<Word> Supports::ending_of_only(std::span<const State> states,
                                             std::span<const State> others) {
    struct Node {
        Id own;
        Id other;
        std::uint32_t parent;
        Letter letter;
    };
    std::vector<Node> nodes;
    std::set<std::pair<Id, Id>> seen;
    // Each is tested as it is met, since a step from a large set is dear.
    const auto ends = [&](Node node) {
        if (includes(node.other, node.own) || !seen.emplace(node.own, node.other).second) {
            return false;
        }
        nodes.push_back(node);
        return node.other == empty || (is_final(node.own) && !is_final(node.other));
    };
    bool is_found = ends({add(states), add(others), no_parent, Letter{}});
    for (std::uint32_t at = 0; !is_found && at < nodes.size(); ++at) {
        is_found = std::ranges::any_of(steps(nodes[at].own), [&](Step step) {
            return ends({step.target, after(nodes[at].other, step.letter), at, step.letter});
        });
    }
    if (!is_found) return std::nullopt;
    Word word = word_to(static_cast<std::uint32_t>(nodes.size() - 1), nodes);
    std::ranges::copy(ending(nodes.back().own), std::back_inserter(word));
    return word;
}

}  // namespace brzo
