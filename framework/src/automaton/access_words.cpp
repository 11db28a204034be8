#include "automaton/access_words.hpp"

#include "automaton/transform.hpp"

namespace brzo {

AccessWords::AccessWords(const Automaton& automaton, std::span<const State> starts, Budget& budget)
    : nodes_(reserved_vector<Node>(automaton.states().size(), budget)) {
    nodes_.resize(automaton.states().size());
    const auto meet = [&](State state, Node node) {
        budget.tick(4);
        if (reaches(state)) return;
        nodes_[index(state)] = node;
        reached_.push_back(state);
    };
    for (const State start : starts) meet(start, {.length = 0});
    for (std::size_t at = 0; at < reached_.size();) {
        const State source = reached_[at++];
        for_each_transition(automaton, source, [&](Transition move) {
            meet(move.target, {index(source), move.letter, length(source) + 1});
        });
    }
}

}  // namespace brzo
