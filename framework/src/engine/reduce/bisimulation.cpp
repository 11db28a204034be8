#include "core/hash.hpp"
#include "engine/reduce/reductions.hpp"

namespace brzo {
namespace {

/// What a state does, seen through the classes: its final degree, then for each letter and class
/// the joined degree.
class Signatures {
public:
    Signatures(const Automaton& automaton, Budget& budget)
        : automaton_(&automaton), arithmetic_(*automaton.lattice(), budget) {}

    std::span<const std::uint64_t> of(State state, const std::vector<std::uint32_t>& class_of) {
        moves_.clear();
        for (const auto [letter, target, degree] : automaton_->transitions(state)) {
            moves_.emplace_back(std::uint64_t{index(letter)} << 32U | class_of[index(target)],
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

/// The class of each state, in order of their first members; nothing after `most_rounds`.
std::optional<std::vector<std::uint32_t>> bisimilarity(const Automaton& automaton,
                                                       std::size_t most_rounds, Budget& budget) {
    Signatures signatures(automaton, budget);
    std::vector<std::uint32_t> class_of(automaton.states().size());
    std::size_t classes = 1;
    for (std::size_t round = 0; round < most_rounds; ++round) {
        ArraySet<std::uint64_t> distinct;
        std::vector<std::uint32_t> finer;
        finer.reserve(class_of.size());
        for (const State state : automaton.states()) {
            finer.push_back(distinct.insert(signatures.of(state, class_of)).first);
        }
        class_of = std::move(finer);
        if (std::exchange(classes, distinct.size()) == distinct.size() ||
            classes == class_of.size()) {
            return class_of;
        }
    }
    return std::nullopt;
}

/// The states and transitions of `left`, then those of `right`.
Automaton side_by_side(const Automaton& left, const Automaton& right, Budget& budget) {
    Builder builder(left.lattice(), left.alphabet(), budget);
    for (const Automaton* side : {&left, &right}) {
        const auto moved = [first = builder.state_count()](State state) {
            return State{static_cast<std::uint32_t>(first + index(state))};
        };
        for (const State state : side->states()) {
            builder.add_final(builder.add_state(), side->final(state));
        }
        for (const State state : side->states()) {
            for (const auto [letter, target, degree] : side->transitions(state)) {
                builder.add_transition(moved(state), letter, moved(target), degree);
            }
        }
    }
    return std::move(builder).build();
}

}  // namespace

std::optional<Automaton> merge_bisimilar(const Automaton& automaton, Budget& budget) {
    const auto class_of = bisimilarity(automaton, 24, budget);
    // Classes are numbered in order, so the last state has its own number only if all do.
    if (!class_of || class_of->empty() || class_of->back() + 1 == class_of->size()) {
        return std::nullopt;
    }
    return merge_classes(automaton, *class_of, budget);
}

bool are_bisimilar(const Automaton& left, const Automaton& right, Budget& budget) {
    const Automaton both = side_by_side(left, right, budget);
    const std::size_t size = 1 + both.states().size() + both.transition_count();
    const auto class_of = bisimilarity(both, 24 + 4'000'000 / size, budget);
    if (!class_of) return false;
    Arithmetic arithmetic(*both.lattice(), budget);
    const auto initial_classes = [&](Vector initial, std::size_t first) {
        for (Entry& entry : initial) entry.state = State{(*class_of)[first + index(entry.state)]};
        return make_vector(std::move(initial), arithmetic);
    };
    return initial_classes(left.initial(), 0) ==
           initial_classes(right.initial(), left.states().size());
}

}  // namespace brzo
