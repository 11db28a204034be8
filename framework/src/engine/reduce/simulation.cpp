#include "automaton/storage.hpp"
#include "automaton/transform.hpp"
#include "automaton/vector_sum.hpp"
#include "engine/reduce/invariant_order.hpp"

#include <queue>

namespace brzo {
namespace {

using StateList = std::vector<State>;

/// The greatest simulation: a simulates b if its final degree is at least b's, and for each
/// transition of b, those of a into states that simulate the target join to at least its degree.
///
/// Each state has a list of those that may yet simulate it, which narrows the lists of its sources.
/// The shortest list goes first, since it is the cheapest and rules out the most. So most lists
/// begin short, and the cost follows the size of the relation, not the square of the states.
class Simulation {
public:
    Simulation(const Automaton& automaton, Budget& budget)
        : automaton_(automaton),
          incoming_(mirror(automaton, budget)),
          components_(strong_components(automaton, budget)),
          arithmetic_(*automaton.lattice(), budget),
          answers_(automaton.states().size(), arithmetic_),
          letter_bits_(automaton.states().size(), 0, budget),
          is_queued_(automaton.states().size(), false, budget),
          readers_(automaton.letters().size()) {
        budget.reserve(automaton.states().size() * (sizeof(StateList) + sizeof(Task)));
        above_.resize(automaton.states().size());
        for (const State state : automaton.states()) note(state);
        for (const State state : automaton.states()) enqueue(state, suspects(state).size());
    }

    std::optional<InvariantOrder> order(std::size_t most_pairs) && {
        while (!queue_.empty()) {
            const State target = std::get<State>(queue_.top());
            queue_.pop();
            if (std::exchange(is_queued_[index(target)], false)) narrow_sources_of(target);
            if (pairs_ > most_pairs) return std::nullopt;
        }
        InvariantOrder below(above_.size());
        for (const State b : automaton_.states()) {
            const StateList above = std::move(above_[index(b)]);
            for (const State a : above) below[index(a)].push_back({b, Degree::one});
            tick(32 + 16 * above.size());
        }
        return below;
    }

private:
    /// The length of a list, then the component of its state, so that targets precede sources.
    using Task = std::tuple<std::size_t, std::uint32_t, State>;

    void tick(std::size_t steps) { arithmetic_.budget().tick(steps); }

    void note(State state) {
        everyone_.push_back(state);
        if (automaton_.final(state) != Degree::zero) finals_.push_back(state);
        for (const Transition move : automaton_.transitions(state)) {
            StateList& readers = readers_[index(move.letter)];
            if (readers.empty() || readers.back() != state) readers.push_back(state);
            letter_bits_[index(state)] |= std::uint64_t{1} << (index(move.letter) % 64);
            tick(8);
        }
    }

    void enqueue(State state, std::size_t length) {
        queue_.emplace(length, components_[index(state)], state);
        is_queued_[index(state)] = true;
        tick(128);
    }

    /// The shortest list at hand that holds all that simulate `b`.
    [[nodiscard]] const StateList& suspects(State b) const {
        const StateList* fewest = automaton_.final(b) != Degree::zero ? &finals_ : &everyone_;
        for (const Transition move : automaton_.transitions(b)) {
            const StateList& readers = readers_[index(move.letter)];
            if (readers.size() < fewest->size()) fewest = &readers;
        }
        return *fewest;
    }

    bool is_at_most(Degree x, Degree y) { return x == y || arithmetic_.less_or_equal(x, y); }

    /// Begins the list of `b` with those of `states` that its letters and final degree allow.
    void begin_list(State b, std::span<const State> states) {
        const Buffer<Degree>& finals = automaton_.storage()->finals;
        StateList& above = above_[index(b)];
        for (const State a : states) {
            if ((letter_bits_[index(b)] & ~letter_bits_[index(a)]) != 0) continue;
            if (is_at_most(finals[index(b)], finals[index(a)])) above.push_back(a);
        }
        pairs_ += above.size();
        tick(64 + 8 * states.size());
    }

    /// Keeps in the list of `b` only the states whose answer is at least `degree`.
    void narrow(State b, Degree degree) {
        StateList& above = above_[index(b)];
        const bool is_new = above.empty();
        if (is_new) begin_list(b, answers_.touched());
        tick(16 + 4 * above.size());
        const std::size_t dropped =
            std::erase_if(above, [&](State a) { return !is_at_most(degree, answers_[a]); });
        pairs_ -= dropped;
        if (above.size() < above.capacity() / 4) above.shrink_to_fit();
        if (is_new || dropped != 0) enqueue(b, above.size());
    }

    void narrow_sources_of(State target) {
        if (above_[index(target)].empty()) begin_list(target, suspects(target));
        // For each state that may simulate the target, its incoming transitions on letters to come.
        unread_.clear();
        for (const State other : above_[index(target)]) {
            unread_.push_back(incoming_.transitions(other));
        }
        tick(16 * unread_.size());
        for (Transitions moves = incoming_.transitions(target); !moves.empty();) {
            collect_answers(moves[0].letter);
            for (const Transition move : take_letter(moves)) narrow(move.target, move.degree);
        }
    }

    /// Finds the degree with which each state can get above the target on `letter`.
    void collect_answers(Letter letter) {
        answers_.clear();
        for (Transitions& unread : unread_) {
            const std::size_t before = unread.size();
            for (; !unread.empty() && unread[0].letter <= letter; ++unread.first) {
                const auto [own, source, degree] = unread[0];
                if (own == letter && answers_[source] != degree) answers_.add(source, degree);
            }
            tick(8 + 6 * (before - unread.size()));
        }
    }

    Automaton automaton_;
    Automaton incoming_;
    std::vector<std::uint32_t> components_;
    Arithmetic arithmetic_;
    VectorSum answers_;
    /// For each state, a bit for each letter that it reads. Letters share bits.
    Buffer<std::uint64_t> letter_bits_;
    Buffer<bool> is_queued_;
    /// For each letter, the states that read it.
    std::vector<StateList> readers_;
    StateList finals_;
    StateList everyone_;
    /// For each state, those that may yet simulate it. Empty until the list is begun.
    std::vector<StateList> above_;
    std::size_t pairs_ = 0;
    std::priority_queue<Task, std::vector<Task>, std::greater<>> queue_;
    std::vector<Transitions> unread_;
};

}  // namespace

std::optional<InvariantOrder> greatest_crisp_order(const Automaton& automaton, Budget& budget,
                                                   std::size_t most_pairs) {
    return Simulation(automaton, budget).order(most_pairs);
}

}  // namespace brzo
