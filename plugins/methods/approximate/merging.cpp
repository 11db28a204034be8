#include "merging.hpp"

#include <bit>

namespace brzo::approximate {
namespace {

/// The steps that one way of merging may spend on tries that fail.
std::uint64_t allowance(const Automaton& cdfa) {
    constexpr std::uint64_t least_steps = 400'000'000;
    constexpr std::uint64_t steps_a_transition = 200;
    return least_steps + steps_a_transition * cdfa.transition_count();
}

/// A union-find forest that can take back a merge.
class Classes {
public:
    Classes(const Automaton& cdfa, const Ladder& ladder, Budget& budget)
        : cdfa_(&cdfa), ladder_(&ladder), budget_(&budget) {
        budget.reserve(cdfa.states().size() * sizeof(Node));
        nodes_.reserve(cdfa.states().size());
        for (const State state : cdfa.states()) {
            const std::uint32_t rank = ladder.rank(cdfa.final(state));
            nodes_.push_back({index(state), index(state), 1, {rank, rank}});
        }
    }

    /// Joins each state to the first earlier one of its group that allows it, until failures have
    /// taken `steps`.
    void merge_within(const std::vector<std::uint32_t>& group_of, std::uint64_t steps) {
        std::vector<std::vector<std::uint32_t>> leaders(std::ranges::max(group_of) + 1);
        std::uint64_t wasted = 0;
        for (std::uint32_t state = 0; state < nodes_.size(); ++state) {
            budget_->tick(16);
            if (nodes_[root(state)].first != state) continue;
            std::vector<std::uint32_t>& earlier = leaders[group_of[state]];
            const auto joins = [&](std::uint32_t leader) {
                const std::uint64_t before = budget_->steps();
                if (try_merge(leader, state)) return true;
                wasted += budget_->steps() - before;
                return false;
            };
            if (wasted > steps) return;
            if (std::ranges::none_of(earlier, joins)) earlier.push_back(state);
        }
    }

    [[nodiscard]] Merged result() const {
        Merged merged;
        for (std::uint32_t state = 0; state < nodes_.size(); ++state) {
            const Node& node = nodes_[root(state)];
            merged.class_of.push_back(node.first == state ? merged.size()
                                                          : merged.class_of[node.first]);
            if (node.first != state) continue;
            merged.firsts.push_back(State{state});
            merged.spans.push_back(node.span);
        }
        return merged;
    }

private:
    /// All but `parent` hold for the class, and only at its root.
    struct Node {
        std::uint32_t parent;
        std::uint32_t first;
        std::uint32_t size;
        Span span;
    };

    [[nodiscard]] std::uint32_t root(std::uint32_t state) const {
        while (nodes_[state].parent != state) state = nodes_[state].parent;
        return state;
    }

    /// Merges two states and all that this implies, or else changes nothing.
    bool try_merge(std::uint32_t p, std::uint32_t q) {
        pending_.clear();
        trail_.clear();
        bool fits = unite(State{p}, State{q});
        for (std::size_t at = 0; fits && at < pending_.size(); ++at) {
            fits = unite_targets(pending_[at].first, pending_[at].second);
        }
        for (; !fits && !trail_.empty(); trail_.pop_back()) {
            nodes_[trail_.back().first] = trail_.back().second;
        }
        return fits;
    }

    bool unite(State p, State q) {
        budget_->tick(8);
        if (p == q) return true;
        std::uint32_t large = root(index(p));
        std::uint32_t small = root(index(q));
        if (large == small) return true;
        const Span span = nodes_[large].span.with(nodes_[small].span);
        if (!ladder_->fits(span)) return false;
        if (nodes_[large].size < nodes_[small].size) std::swap(large, small);
        trail_.emplace_back(large, nodes_[large]);
        trail_.emplace_back(small, nodes_[small]);
        nodes_[large] = {large, std::min(nodes_[large].first, nodes_[small].first),
                         nodes_[large].size + nodes_[small].size, span};
        nodes_[small].parent = large;
        pending_.emplace_back(p, q);
        budget_->tick(32);
        return true;
    }

    /// Where a state lacks a letter, that leads to the sink.
    bool unite_targets(State p, State q) {
        const auto first_letter = [](const Transitions& row) {
            return row.empty() ? Letter{none} : row[0].letter;
        };
        const auto take = [&](Transitions& row, Letter letter) {
            return first_letter(row) == letter ? row.source[row.first++].target
                                               : cdfa_->sink().value();
        };
        Transitions own = cdfa_->transitions(p);
        Transitions other = cdfa_->transitions(q);
        while (!own.empty() || !other.empty()) {
            const Letter letter = std::min(first_letter(own), first_letter(other));
            if (!unite(take(own, letter), take(other, letter))) return false;
        }
        return true;
    }

    const Automaton* cdfa_;
    const Ladder* ladder_;
    Budget* budget_;
    std::vector<Node> nodes_;
    /// Of the merge in hand: the pairs whose targets must follow, and the nodes as they were.
    std::vector<std::pair<State, State>> pending_;
    std::vector<std::pair<std::uint32_t, Node>> trail_;
};

/// For each state of `cdfa`, the one that its words lead to in `image`, which is a quotient of it.
std::vector<std::uint32_t> states_in(const Automaton& image, const Automaton& cdfa,
                                     Budget& budget) {
    std::vector<std::uint32_t> images(cdfa.states().size(), index(image.sink().value_or(State{})));
    images[0] = 0;
    // Each state comes after one that leads to it.
    for (const State state : cdfa.states()) {
        Transitions others = image.transitions(State{images[index(state)]});
        for (const auto [letter, target, one] : cdfa.transitions(state)) {
            if (others.empty() || others[0].letter != letter) continue;
            images[index(target)] = index(others.source[others.first++].target);
        }
        budget.tick(8 + 8 * cdfa.transitions(state).size());
    }
    return images;
}

}  // namespace

Merged unmerged(const Automaton& cdfa, const Ladder& ladder) {
    Merged merged;
    for (const State state : cdfa.states()) {
        const std::uint32_t rank = ladder.rank(cdfa.final(state));
        merged.class_of.push_back(index(state));
        merged.firsts.push_back(state);
        merged.spans.push_back({rank, rank});
    }
    return merged;
}

Merged merge_in_order(const Automaton& cdfa, const Ladder& ladder, Budget& budget) {
    Classes classes(cdfa, ladder, budget);
    classes.merge_within(std::vector<std::uint32_t>(cdfa.states().size()), allowance(cdfa));
    return classes.result();
}

Merged merge_nearest_first(const Automaton& cdfa, const Ladder& ladder, Budget& budget) {
    // Each bin starts at the least degree that is left.
    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> bin_of;
    for (std::uint32_t rank = 0; rank < ladder.size(); ++rank) {
        if (starts.empty() || !ladder.fits({starts.back(), rank})) starts.push_back(rank);
        bin_of.push_back(static_cast<std::uint32_t>(starts.size() - 1));
    }
    const std::uint64_t levels = std::bit_width(starts.size()) + 1;
    Classes classes(cdfa, ladder, budget);
    for (std::uint32_t width = 1; width / 2 < starts.size(); width *= 2) {
        const auto rounded = [&](Degree degree) {
            return ladder.degree(starts[std::size_t{bin_of[ladder.rank(degree)] / width} * width]);
        };
        classes.merge_within(states_in(relabelled(cdfa, rounded, budget), cdfa, budget),
                             allowance(cdfa) / levels);
    }
    return classes.result();
}

Automaton relabelled(const Automaton& cdfa, const std::function<Degree(Degree)>& label,
                     Budget& budget) {
    Builder builder = Builder::like(cdfa, budget);
    builder.add_initial(State{0});
    for (const State state : cdfa.states()) {
        builder.add_final(state, label(cdfa.final(state)));
        for (const auto [letter, target, one] : cdfa.transitions(state)) {
            builder.add_transition(state, letter, target);
        }
    }
    return minimize(std::move(builder).build(), budget);
}

Table table_of(const Automaton& cdfa, const Merged& merged) {
    Table table{.letters = cdfa.letters().size(), .spans = merged.spans};
    for (const State first : merged.firsts) {
        for_each_transition(cdfa, first, [&](Transition move) {
            table.targets.push_back(merged.class_of[index(move.target)]);
        });
    }
    return table;
}

Automaton automaton_of(const Automaton& cdfa, const Merged& merged, Ladder& ladder,
                       Budget& budget) {
    Builder builder(cdfa.lattice(), cdfa.alphabet(), budget);
    for (std::uint32_t at = 0; at < merged.size(); ++at) {
        builder.add_final(builder.add_state(), ladder.simplest(merged.spans[at]));
    }
    builder.add_initial(State{0});
    // The sink may have got a degree, and then its transitions count.
    const bool is_sink_dead =
        cdfa.sink() &&
        ladder.simplest(merged.spans[merged.class_of[index(*cdfa.sink())]]) == Degree::zero;
    for (std::uint32_t at = 0; at < merged.size(); ++at) {
        const auto copy = [&](Transition move) {
            builder.add_transition(State{at}, move.letter,
                                   State{merged.class_of[index(move.target)]});
        };
        if (is_sink_dead) {
            for (const Transition move : cdfa.transitions(merged.firsts[at])) copy(move);
        } else {
            for_each_transition(cdfa, merged.firsts[at], copy);
        }
    }
    return minimize(std::move(builder).build(), budget);
}

}  // namespace brzo::approximate
