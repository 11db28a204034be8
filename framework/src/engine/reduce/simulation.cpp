#include "automaton/transform.hpp"
#include "engine/reduce/reductions.hpp"

#include <boost/dynamic_bitset.hpp>

#include <deque>
#include <map>

namespace brzo {
namespace {

using StateBits = boost::dynamic_bitset<std::uint64_t>;

template <class Visit>
void for_each_member(const StateBits& bits, Visit visit) {
    for (std::size_t at = bits.find_first(); at != StateBits::npos; at = bits.find_next(at)) {
        visit(State{static_cast<std::uint32_t>(at)});
    }
}

/// The greatest simulation: a simulates b if its final degree is at least b's, and it can answer
/// each transition of b with one of at least that degree, into a state that simulates the target.
class Simulation {
public:
    Simulation(const Automaton& automaton, Budget& budget)
        : incoming_(mirror(automaton, budget)), arithmetic_(*automaton.lattice(), budget) {
        const std::size_t size = automaton.states().size();
        budget.reserve((2 * size + automaton.letters().size()) * size / 8);
        start(automaton);
        std::deque<State> queue;
        StateBits queued(size);
        const auto revisit = [&](State state) {
            if (!queued.test_set(index(state))) queue.push_back(state);
        };
        for (const State state : automaton.states()) revisit(state);
        for (; !queue.empty(); queue.pop_front()) {
            queued.reset(index(queue.front()));
            refine_sources_of(queue.front(), revisit);
        }
    }

    /// For each state, those that it simulates, itself included.
    [[nodiscard]] std::vector<StateBits> simulated() const {
        std::vector<StateBits> below(above_.size(), StateBits(above_.size()));
        for (std::size_t b = 0; b < above_.size(); ++b) {
            for_each_member(above_[b], [&](State a) { below[index(a)].set(b); });
        }
        return below;
    }

private:
    /// Compares final degrees and which letters can be read, which rules out most pairs at once.
    void start(const Automaton& automaton) {
        const std::size_t size = automaton.states().size();
        std::vector<StateBits> readers(automaton.letters().size(), StateBits(size));
        std::map<Degree, StateBits> at_least;
        for (const State a : automaton.states()) {
            for (const Transition move : automaton.transitions(a)) {
                readers[index(move.letter)].set(index(a));
            }
            at_least.try_emplace(automaton.final(a), size);
        }
        for (auto& [degree, states] : at_least) {
            for (const State a : automaton.states()) {
                states[index(a)] = arithmetic_.less_or_equal(degree, automaton.final(a));
            }
            arithmetic_.budget().tick(4 * size);
        }
        for (const State b : automaton.states()) {
            above_.push_back(at_least.at(automaton.final(b)));
            for (const Transition move : automaton.transitions(b)) {
                above_.back() &= readers[index(move.letter)];
            }
            arithmetic_.budget().tick(automaton.transitions(b).size() * size / 64);
        }
    }

    /// Keeps, for each source of a transition into `target`, only the states that can answer it.
    template <class Revisit>
    void refine_sources_of(State target, Revisit revisit) {
        // The states that can answer, for each letter and degree with which `target` is entered.
        std::map<Letter, std::map<Degree, StateBits>> answers;
        for (const Transition move : incoming_.transitions(target)) {
            answers[move.letter].try_emplace(move.degree, above_.size());
        }
        for_each_member(above_[index(target)], [&](State other) {
            auto wanted = answers.begin();
            for (const auto [letter, source, degree] : incoming_.transitions(other)) {
                while (wanted != answers.end() && wanted->first < letter) ++wanted;
                if (wanted == answers.end()) break;
                if (wanted->first != letter) continue;
                for (auto& [least, states] : wanted->second) {
                    if (least == degree || arithmetic_.less_or_equal(least, degree)) {
                        states.set(index(source));
                    }
                }
            }
            arithmetic_.budget().tick(8 + 4 * incoming_.transitions(other).size());
        });
        for (const auto [letter, source, degree] : incoming_.transitions(target)) {
            const StateBits& able = answers[letter][degree];
            if (above_[index(source)].is_subset_of(able)) continue;
            above_[index(source)] &= able;
            revisit(source);
        }
    }

    Automaton incoming_;
    Arithmetic arithmetic_;
    /// For each state, those that may yet simulate it.
    std::vector<StateBits> above_;
};

}  // namespace

std::optional<Automaton> saturate(const Automaton& automaton, Budget& budget) {
    constexpr std::size_t most_states = 20'000;
    constexpr std::size_t most_added = 4'000'000;
    if (!automaton.lattice()->laws().idempotent || automaton.states().size() > most_states) {
        return std::nullopt;
    }
    const std::vector<StateBits> below = Simulation(automaton, budget).simulated();

    Builder builder = Builder::like(automaton, budget);
    for (const Entry& entry : automaton.initial()) {
        for_each_member(below[index(entry.state)],
                        [&](State state) { builder.add_initial(state, entry.degree); });
    }
    std::size_t added = 0;
    for (const State source : automaton.states()) {
        builder.add_final(source, automaton.final(source));
        std::map<std::pair<Letter, Degree>, StateBits> targets;
        for (const auto [letter, target, degree] : automaton.transitions(source)) {
            targets.try_emplace({letter, degree}, below.size()).first->second |=
                below[index(target)];
        }
        for (const auto& row : targets) {
            added += row.second.count();
            if (added > automaton.transition_count() + most_added) return std::nullopt;
            for_each_member(row.second, [&](State target) {
                builder.add_transition(source, row.first.first, target, row.first.second);
            });
        }
    }
    if (added == automaton.transition_count()) return std::nullopt;
    return std::move(builder).build();
}

}  // namespace brzo
