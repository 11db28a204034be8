#include "core/hash.hpp"
#include "engine/reduce.hpp"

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
            for (; at < moves_.size() && moves_[at].first == move; ++at)
                degree = arithmetic_.join(degree, moves_[at].second);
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
    for (const auto& [state, degree] : automaton.initial())
        builder.add_initial(merged(state), degree);
    for (const State leader : leaders) {
        for (const auto [letter, target, degree] : automaton.transitions(leader)) {
            builder.add_transition(merged(leader), letter, merged(target), degree);
        }
    }
    return std::move(builder).build();
}

}  // namespace

std::optional<Automaton> merge_bisimilar(const Automaton& automaton, Budget& budget) {
    constexpr int most_rounds = 24;
    Signatures signatures(automaton, budget);
    std::vector<std::uint32_t> class_of(automaton.states().size());
    std::size_t classes = 1;
    for (int round = 0; round < most_rounds && classes < class_of.size(); ++round) {
        ArraySet<std::uint64_t> distinct;
        std::vector<std::uint32_t> finer;
        finer.reserve(class_of.size());
        for (const State state : automaton.states())
            finer.push_back(distinct.insert(signatures.of(state, class_of)).first);
        class_of = std::move(finer);
        if (std::exchange(classes, distinct.size()) == distinct.size())
            return merge_classes(automaton, class_of, budget);
    }
    return std::nullopt;
}

}  // namespace brzo
