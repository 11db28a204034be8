/// \file
/// Learning over factorized vectors. docs/weighted.md has the argument.
#include <brzo/weighted.hpp>

#include "automaton/cdfa_table.hpp"
#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/standing.hpp"
#include "engine/decide/search.hpp"
#include "engine/explore/kernels/sparse.hpp"
#include "engine/learn/test_tree.hpp"
#include "engine/reduce/push.hpp"
#include "lattice/derived.hpp"

#include <deque>

namespace brzo {
namespace {

/// Its classes are the leaves of a tree of tests. The first vector to reach one *represents* it and
/// gives it its transitions, so there are never more classes than the result has states.
class WeightedLearner {
public:
    WeightedLearner(const Automaton& pushed, Budget& budget)
        : automaton_(pushed),
          budget_(&budget),
          arithmetic_(*pushed.lattice(), budget),
          stepper_(factorizing_kernel(pushed, budget)),
          tree_(pushed, budget),
          vectors_(budget) {
        Vector initial = pushed.initial();
        best_ = factorize(initial, arithmetic_);
        add(initial);
    }

    Automaton run() {
        for (;;) {
            Team team(1);
            Automaton guess =
                to_weighted(close(), best_, automaton_, Pushed::unknown, team, *budget_);
            if (sweep()) continue;
            const std::optional<Word> difference = find_difference(guess);
            if (!difference) return guess;
            watch(*difference);
            // Somewhere along that word a vector must part from its class.
            if (!sweep()) throw_broken_law(*automaton_.lattice());
        }
    }

private:
    using Id = std::uint32_t;
    using Node = TestTree::Node;
    static constexpr Id start = 0;

    struct Edge {
        Letter letter;
        Degree degree;
        Id target;
    };

    struct Member {
        /// How far it is known to get in the tree.
        Node place = TestTree::root;
        bool is_watched = false;
        std::optional<std::vector<Edge>> edges;
    };

    Id add(const Vector& vector) {
        const auto [id, is_new] = vectors_.insert(vector);
        if (is_new) members_.emplace_back();
        return id;
    }

    Node class_of(Id id) {
        Node& place = members_[id].place;
        place = tree_.sift(vectors_[id], place, arithmetic_);
        if (!tree_.is_leaf(place)) {
            place = tree_.branch(vectors_[id], place);
            representatives_.resize(place + 1);
            representatives_[place] = id;
            budget_->count_states(++classes_);
        }
        return place;
    }

    const std::vector<Edge>& edges_of(Id id) {
        std::optional<std::vector<Edge>>& edges = members_[id].edges;
        if (edges) return *edges;
        edges.emplace();
        stepper_.take(vectors_[id]);
        for (const Successor& successor : stepper_.successors()) {
            const Degree factor = stepper_.factors()[edges->size()];
            edges->push_back({successor.letter, factor, add(stepper_.vector(successor))});
        }
        return *edges;
    }

    /// Has each sweep compare the vector with its representative.
    void watch(Id id) {
        if (!std::exchange(members_[id].is_watched, true)) watched_.push_back(id);
    }

    /// Watches the vectors along `word`, as far as the automaton can read it.
    void watch(const Word& word) {
        Id id = start;
        for (const Letter letter : word) {
            const std::vector<Edge>& edges = edges_of(id);
            const auto edge = std::ranges::find(edges, letter, &Edge::letter);
            if (edge == edges.end()) return;
            id = edge->target;
            watch(id);
        }
    }

    /// The classes that words lead to.
    Table close() {
        std::unordered_map<Node, std::uint32_t> numbers;
        std::vector<Node> queue;
        const auto number_of = [&](Id id) {
            watch(id);
            const auto [known, is_new] = numbers.try_emplace(class_of(id), queue.size());
            if (is_new) queue.push_back(known->first);
            budget_->tick(64);
            return known->second;
        };
        number_of(start);
        Table table;
        while (table.size() < queue.size()) {
            const Node leaf = queue[table.size()];
            for (const Edge& edge : edges_of(representatives_[leaf])) {
                table.add_transition(edge.letter, number_of(edge.target), edge.degree);
            }
            table.end_state(tree_.final_degree(leaf));
            // Each class stands for so many vectors that factorization would have to visit.
            report_odds(vectors_.size() / (1.0 + 8.0 * classes_));
        }
        return table;
    }

    /// Splits the classes in which a watched vector disagrees. Tells whether the guess may change.
    bool sweep() {
        const std::uint32_t before = classes_;
        for (const Id id : watched_) {
            const Node leaf = class_of(id);
            const Id representative = representatives_[leaf];
            if (representative == id || !split(leaf, edges_of(representative), edges_of(id))) {
                continue;
            }
            --classes_;
            class_of(representative);
            class_of(id);
        }
        return classes_ != before;
    }

    /// Gives `leaf` a test that parts two of its vectors, if their edges show one.
    bool split(Node leaf, std::span<const Edge> own, std::span<const Edge> other) {
        budget_->tick(16 + 8 * own.size());
        const auto [a, b] = std::ranges::mismatch(own, other, [](const Edge& x, const Edge& y) {
            return x.letter == y.letter && x.degree == y.degree;
        });
        if (a != own.end() || b != other.end()) {
            const bool is_own = b == other.end() || (a != own.end() && a->letter < b->letter);
            tree_.split_by_factor(leaf, is_own ? a->letter : b->letter);
            return true;
        }
        for (std::size_t at = 0; at < own.size(); ++at) {
            const Node one = class_of(own[at].target);
            const Node another = class_of(other[at].target);
            if (one == another) continue;
            tree_.split(leaf, own[at].letter, one, another);
            return true;
        }
        return false;
    }

    std::optional<Word> find_difference(const Automaton& guess) {
        const auto search = ratio_search(automaton_, guess, Relation::equal, *budget_);
        for (;;) {
            switch (search->advance()) {
                case Search::Verdict::open: break;
                case Search::Verdict::holds: return std::nullopt;
                case Search::Verdict::fails: return search->word();
                default: throw_broken_law(*automaton_.lattice());
            }
        }
    }

    Automaton automaton_;
    Budget* budget_;
    Arithmetic arithmetic_;
    Stepper stepper_;
    TestTree tree_;
    Degree best_ = Degree::zero;
    ArraySet<Entry> vectors_;
    std::deque<Member> members_;
    std::vector<Id> watched_;
    /// For each leaf of the tree.
    std::vector<Id> representatives_;
    std::uint32_t classes_ = 0;
};

template <class Change>
Automaton change_transitions(const Automaton& automaton, Change change, Budget& budget) {
    const auto change_row = [&](State, Letter, Vector row) {
        for (Entry& entry : row) entry.degree = change(entry.degree);
        return row;
    };
    const auto never = [] { return false; };
    return change_rows(automaton, automaton.initial(), change_row, never, budget).value();
}

/// Dividing every transition by the greatest leaves no cycle above one. It changes a word by a
/// factor that depends on its length alone, and so changes no state of the result.
Automaton learn_without_best_word(const Automaton& automaton, Budget& budget) {
    Arithmetic arithmetic(*automaton.lattice(), budget);
    Degree greatest = Degree::one;
    for (const Degree degree : degrees_of(automaton)) greatest = arithmetic.join(greatest, degree);
    const auto lower = [&](Degree degree) {
        const std::optional<Degree> quotient = arithmetic.divide(degree, greatest);
        if (!quotient) throw indivisible(degree, greatest, *automaton.lattice());
        return *quotient;
    };
    const Automaton pushed = push(change_transitions(automaton, lower, budget), budget);
    const auto raise = [&](Degree degree) { return arithmetic.multiply(greatest, degree); };
    return change_transitions(WeightedLearner(pushed, budget).run(), raise, budget);
}

}  // namespace

Automaton learn_weighted(const Automaton& automaton, Budget& budget) {
    const Automaton useful = push_or_trim(automaton, budget);
    if (useful.states().empty()) return minimize_weighted(useful, budget);
    return minimize_weighted(useful.storage()->pushed ? WeightedLearner(useful, budget).run()
                                                      : learn_without_best_word(useful, budget),
                             budget);
}

}  // namespace brzo
