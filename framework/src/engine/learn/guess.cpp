#include "engine/learn/guess.hpp"

#include "automaton/storage.hpp"
#include "lattice/derived.hpp"

namespace brzo {

Guess::Guess(const Automaton& automaton, Budget& budget)
    : lattice_(automaton.lattice()),
      budget_(&budget),
      letter_count_(automaton.letters().size()),
      vectors_(automaton, budget),
      tree_(automaton, budget),
      in_hand_(automaton, budget) {
    first_edges_.push_back(0);
    add({}, TestTree::root);
    start_ = add(automaton.initial(), TestTree::root);
    keep(start_);
}

void Guess::add_edges(std::span<const Edge> edges) {
    edges_.append(edges);
    first_edges_.push_back(edges_.size());
    check_transition_count(edges_.size());
}

/// Sifts the vector `id` on from `node`. Where it takes a new branch, it represents a new class.
Guess::Class Guess::find_class(Id id, TestTree::Node node) {
    node = tree_.sift(vectors_[id], node, in_hand_.arithmetic());
    if (tree_.is_leaf(node)) return class_at_[node];
    const TestTree::Node leaf = tree_.branch(vectors_[id], node);
    classes_.push_back({leaf, id, splits_});
    class_at_.resize(leaf + 1);
    return class_at_[leaf] = static_cast<Class>(classes_.size() - 1);
}

void Guess::keep(Id id) {
    if (std::exchange(members_[id].is_kept, true)) return;
    classes_[class_of(id)].bounds.join.add(vectors_[id], in_hand_.arithmetic());
    if (id != representative(class_of(id))) unchecked_.push_back(id);
}

Guess::Id Guess::add(Vector vector, TestTree::Node sifted) {
    const auto [id, is_new] = vectors_.insert(vector);
    if (is_new) {
        budget_->count_states(id);
        members_.push_back({find_class(id, sifted)});
        classes_[class_of(id)].members.push_back(id);
    }
    if (members_[id].is_in_antichain) return id;
    Bounds& bounds = classes_[class_of(id)].bounds;
    in_hand_.hold(std::move(vector));
    if (!bounds.antichain.has_one_below(in_hand_, vectors_)) {
        bounds.antichain.add(id, vectors_);
        members_[id].is_in_antichain = true;
    }
    if (members_[id].is_in_antichain || !bounds.join.is_above(in_hand_)) keep(id);
    return id;
}

void Guess::reconcile(Id source, Letter letter, Id target) {
    const Class own = class_of(source);
    if (own >= first_without_edges()) return;  // It has just moved, and is checked again.
    const std::span<const Edge> row = edges(own);
    const auto edge = std::ranges::lower_bound(row, letter, {}, &Edge::letter);
    const Class guessed =
        edge != row.end() && edge->letter == letter ? class_of(edge->target) : dead;
    if (guessed == class_of(target)) return;
    split(own, letter, guessed, class_of(target));
    if (class_of(source) == own) throw_broken_law(*lattice_);
}

/// The class keeps its representative and its edges. The members that the new test parts from it
/// form new classes, each represented by its smallest vector.
void Guess::split(Class own, Letter letter, Class one, Class other) {
    Leaf& old = classes_[own];
    const TestTree::Node node = old.leaf;
    tree_.split(node, letter, classes_[one].leaf, classes_[other].leaf);
    old.leaf = tree_.branch(vectors_[old.representative], node);
    class_at_.resize(old.leaf + 1);
    class_at_[old.leaf] = own;
    old.split_at = ++splits_;
    old.bounds = {};

    const std::size_t first_new = classes_.size();
    for (const Id id : std::exchange(old.members, {})) {
        Member& member = members_[id];
        member.home = find_class(id, node);
        Leaf& home = classes_[member.home];
        home.members.push_back(id);
        if (member.is_kept) home.bounds.join.add(vectors_[id], in_hand_.arithmetic());
        if (member.is_in_antichain) home.bounds.antichain.add(id, vectors_);
        if (member.home == own) continue;
        if (member.is_kept) unchecked_.push_back(id);
        if (vectors_[id].size() < vectors_[home.representative].size()) home.representative = id;
    }
    for (std::size_t at = first_new; at < classes_.size(); ++at) keep(classes_[at].representative);
}

std::vector<Guess::Id> Guess::outdated() const {
    std::vector<Id> ids;
    for (Class own = 0; own < classes_.size(); ++own) {
        std::uint32_t latest = classes_[own].split_at;
        if (edges(own).size() < letter_count_) latest = std::max(latest, classes_[dead].split_at);
        for (const Edge edge : edges(own)) {
            latest = std::max(latest, classes_[class_of(edge.target)].split_at);
        }
        for (const Id id : classes_[own].members) {
            if (members_[id].is_kept && members_[id].checked_at < latest) ids.push_back(id);
        }
        budget_->tick(16 + 8 * (edges(own).size() + classes_[own].members.size()));
    }
    return ids;
}

Table Guess::table() const {
    constexpr std::uint32_t unseen = ~0U;
    Buffer<std::uint32_t> numbers(classes_.size(), unseen, *budget_);
    Buffer<Class> queue;
    const auto number_of = [&](Class own) {
        if (numbers[own] == unseen) {
            numbers[own] = static_cast<std::uint32_t>(queue.size());
            queue.push_back(own);
        }
        return numbers[own];
    };
    if (class_of(start_) != dead) number_of(class_of(start_));
    Table table;
    while (table.size() < queue.size()) {
        const Class own = queue[table.size()];
        for (const auto [letter, target] : edges(own)) {
            if (class_of(target) != dead) table.add_transition(letter, number_of(class_of(target)));
        }
        table.end_state(final_degree(own));
        budget_->tick(16 + 8 * edges(own).size());
    }
    return table;
}

}  // namespace brzo
