#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "core/hash.hpp"
#include "engine/reduce/reductions.hpp"
#include "engine/reduce/refinable.hpp"

#include <queue>

namespace brzo {
namespace {

/// What a state does, seen through the classes: its final degree, then for each letter and class
/// the joined degree.
class Signatures {
public:
    Signatures(const Automaton& automaton, Budget& budget)
        : automaton_(&automaton), arithmetic_(*automaton.lattice(), budget) {}

    std::span<const std::uint64_t> of(State state, const Refinable& classes) {
        moves_.clear();
        for (const auto [letter, target, degree] : automaton_->transitions(state)) {
            moves_.emplace_back(std::uint64_t{index(letter)} << 32U | classes.set_of(index(target)),
                                degree);
        }
        arithmetic_.budget().tick(16 + 16 * moves_.size());
        std::sort(moves_.begin(), moves_.end());
        signature_.assign(1, index(automaton_->final(state)));
        for (std::size_t at = 0; at < moves_.size();) {
            auto [move, degree] = moves_[at++];
            for (; at < moves_.size() && moves_[at].first == move; ++at) {
                degree = arithmetic_.join(degree, moves_[at].second);
            }
            if (degree != Degree::zero) signature_.insert(signature_.end(), {move, index(degree)});
        }
        return signature_;
    }

private:
    const Automaton* automaton_;
    Arithmetic arithmetic_;
    std::vector<std::pair<std::uint64_t, Degree>> moves_;
    std::vector<std::uint64_t> signature_;
};

/// The coarsest classes in which all states have one signature.
///
/// A signature changes only when a target moves to a new class, which makes its state *stale*.
/// The smaller part of a class is the one that moves, so each state moves at most log n times.
class Bisimilarity {
public:
    Bisimilarity(const Automaton& automaton, Budget& budget)
        : automaton_(&automaton),
          budget_(&budget),
          signatures_(automaton, budget),
          sources_(sources_by_target(automaton, budget)),
          classes_(group_by(
                       size(), 1, [](std::size_t) { return 0U; }, budget),
                   1, budget),
          is_stale_(size(), 0, budget),
          next_stale_(size(), budget),
          backlogs_(size(), Backlog{}, budget) {
        for (std::uint32_t state = 0; state < size(); ++state) make_stale(state);
        while (!queue_.empty()) {
            const auto [cost, id] = queue_.top();
            queue_.pop();
            if (cost < backlogs_[id].cost) {
                queue_.emplace(backlogs_[id].cost, id);
            } else {
                split(id);
            }
        }
    }

    /// The class of each state, in order of their first members.
    [[nodiscard]] std::vector<std::uint32_t> numbered() const {
        std::vector<std::uint32_t> number_of(classes_.size(), none);
        std::vector<std::uint32_t> class_of = reserved_vector<std::uint32_t>(size(), *budget_);
        for (std::uint32_t state = 0, count = 0; state < size(); ++state) {
            std::uint32_t& number = number_of[classes_.set_of(state)];
            if (number == none) number = count++;
            class_of.push_back(number);
        }
        return class_of;
    }

private:
    static constexpr std::uint32_t none = ~0U;

    /// The stale states of a class, as a linked list, and what their signatures will cost.
    struct Backlog {
        std::uint64_t cost = 0;
        std::uint32_t first = none;
    };

    /// A cost and a class.
    using Task = std::pair<std::uint64_t, std::uint32_t>;

    static Groups sources_by_target(const Automaton& automaton, Budget& budget) {
        const detail::Storage& storage = *automaton.storage();
        Groups groups = group_by(
            storage.targets.size(), storage.finals.size(),
            [&](std::size_t at) { return storage.targets[at]; }, budget);
        Buffer<std::uint32_t> sources(storage.targets.size(), budget);
        for (std::uint32_t state = 0; state < storage.finals.size(); ++state) {
            std::fill_n(sources.data() + storage.first[state], storage.targets_of(state).size(),
                        state);
        }
        for (std::uint32_t& item : groups.items) {
            item = sources[item];
            budget.tick(4);
        }
        return groups;
    }

    [[nodiscard]] std::size_t size() const { return automaton_->states().size(); }

    void make_stale(std::uint32_t state) {
        budget_->tick(8);
        const std::uint32_t id = classes_.set_of(state);
        if (is_stale_[state] != 0 || classes_[id].size() == 1) return;
        is_stale_[state] = 1;
        Backlog& backlog = backlogs_[id];
        backlog.cost += 1 + automaton_->transitions(State{state}).size();
        if (backlog.first == none) queue_.emplace(backlog.cost, id);
        next_stale_[state] = std::exchange(backlog.first, state);
    }

    void split(std::uint32_t id) {
        // The members that are not stale still agree, so one speaks for all. Theirs is part 0.
        ArraySet<std::uint64_t> distinct(*budget_);
        const auto part_of = [&](std::uint32_t state) {
            return distinct.insert(signatures_.of(State{state}, classes_)).first;
        };
        const auto members = classes_[id];
        const auto fresh =
            std::ranges::find(members, 0, [&](std::uint32_t state) { return is_stale_[state]; });
        if (fresh != members.end()) part_of(*fresh);
        stale_.clear();
        parts_.clear();
        for (std::uint32_t state = std::exchange(backlogs_[id], {}).first; state != none;
             state = next_stale_[state]) {
            is_stale_[state] = 0;
            stale_.push_back(state);
            parts_.push_back(part_of(state));
        }

        const Groups parts = group_by(
            stale_.size(), distinct.size(), [&](std::size_t at) { return parts_[at]; }, *budget_);
        const std::uint32_t first_new = classes_.size();
        for (std::uint32_t part = 1; part < distinct.size(); ++part) {
            for (const std::uint32_t at : parts[part]) classes_.mark(stale_[at]);
            classes_.split();
        }
        for (std::uint32_t moved = first_new; moved < classes_.size(); ++moved) {
            for (const std::uint32_t state : classes_[moved]) {
                for (const std::uint32_t source : sources_[state]) make_stale(source);
            }
        }
        budget_->tick(256);
    }

    const Automaton* automaton_;
    Budget* budget_;
    Signatures signatures_;
    Groups sources_;
    Refinable classes_;
    Buffer<std::uint8_t> is_stale_;
    Buffer<std::uint32_t> next_stale_;
    Buffer<Backlog> backlogs_;
    /// The cheapest first, or a state that leads to every link of a chain would be signed anew
    /// for each. A cost may have risen since its class was queued.
    std::priority_queue<Task, std::vector<Task>, std::greater<>> queue_;
    /// Scratch: the stale states of one class, and the part that each falls into.
    Buffer<std::uint32_t> stale_;
    Buffer<std::uint32_t> parts_;
};

}  // namespace

Automaton merge_classes(const Automaton& automaton, const std::vector<std::uint32_t>& class_of,
                        Budget& budget) {
    Builder builder(automaton.lattice(), automaton.alphabet(), budget);
    std::vector<State> leaders;
    for (const State state : automaton.states()) {
        if (class_of[index(state)] < leaders.size()) continue;
        leaders.push_back(state);
        builder.add_final(builder.add_state(), automaton.final(state));
    }
    const auto merged = [&](State state) { return State{class_of[index(state)]}; };
    for (const auto& [state, degree] : automaton.initial()) {
        builder.add_initial(merged(state), degree);
    }
    for (const State leader : leaders) {
        for (const auto [letter, target, degree] : automaton.transitions(leader)) {
            builder.add_transition(merged(leader), letter, merged(target), degree);
        }
    }
    return std::move(builder).build();
}

std::vector<std::uint32_t> bisimilar_classes(const Automaton& automaton, Budget& budget) {
    return Bisimilarity(automaton, budget).numbered();
}

std::optional<Automaton> merge_bisimilar(const Automaton& automaton, Budget& budget) {
    const std::vector<std::uint32_t> class_of = bisimilar_classes(automaton, budget);
    // Classes are numbered in order, so the last state has its own number only if all do.
    if (class_of.empty() || class_of.back() + 1 == class_of.size()) return std::nullopt;
    return merge_classes(automaton, class_of, budget);
}

bool are_bisimilar(const Automaton& left, const Automaton& right, Budget& budget) {
    const Automaton both = side_by_side(left, right, budget);
    const std::vector<std::uint32_t> class_of = bisimilar_classes(both, budget);
    Arithmetic arithmetic(*both.lattice(), budget);
    const auto initial_classes = [&](Vector initial, std::size_t first) {
        for (Entry& entry : initial) entry.state = State{class_of[first + index(entry.state)]};
        return make_vector(std::move(initial), arithmetic);
    };
    return initial_classes(left.initial(), 0) ==
           initial_classes(right.initial(), left.states().size());
}

}  // namespace brzo
