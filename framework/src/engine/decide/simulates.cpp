/// \file
/// Assumes that each pair of states that it meets is a simulation, until that is refuted. So where
/// the first answers are right, it meets few of the pairs.
#include "engine/decide/simulates.hpp"

#include "core/hash.hpp"

namespace brzo {
namespace {

class SimulationGame {
public:
    SimulationGame(Automaton right, Automaton left, Budget& budget)
        : left_(std::move(left)),
          right_(std::move(right)),
          budget_(&budget),
          arithmetic_(*left_.lattice(), budget),
          pairs_(budget) {}

    bool is_won() {
        id_of({start, start});
        while (!unchecked_.empty() && !pairs_[0].is_refuted) {
            const std::uint32_t id = unchecked_.back();
            unchecked_.pop_back();
            if (pairs_[id].is_refuted || can_answer(id)) continue;
            pairs_[id].is_refuted = true;
            for (auto at = pairs_[id].last_reliance; at != none; at = reliances_[at].previous) {
                unchecked_.push_back(reliances_[at].pair);
            }
        }
        return !pairs_[0].is_refuted;
    }

private:
    static constexpr std::uint32_t none = ~0U;
    /// Has a transition to each initial state.
    static constexpr State start{none};

    using Moves = std::span<const Transition>;

    struct Pair {
        State left;
        State right;
        bool is_refuted = false;
        std::uint32_t last_reliance = none;
    };

    /// A pair that was answered with another, and must be checked again if that is refuted.
    struct Reliance {
        std::uint32_t pair;
        std::uint32_t previous;
    };

    std::uint32_t id_of(const Pair& pair) {
        const auto [id, is_new] = pairs_.insert(pair);
        if (is_new) unchecked_.push_back(id);
        return id;
    }

    static std::vector<Transition> moves_of(const Automaton& automaton, State state) {
        std::vector<Transition> moves;
        if (state == start) {
            for (const auto& [target, degree] : automaton.initial()) {
                moves.push_back({Letter{0}, target, degree});
            }
        } else {
            for (const Transition move : automaton.transitions(state)) moves.push_back(move);
        }
        return moves;
    }

    bool at_most(Degree x, Degree y) {
        const Lattice& lattice = *left_.lattice();
        return x == y || (lattice.laws().idempotent ? arithmetic_.less_or_equal(x, y)
                                                    : lattice.at_most(x, y));
    }

    bool may_answer(const Transition& move, const Transition& answer) {
        budget_->tick(32);
        if (!at_most(move.degree, answer.degree) ||
            !at_most(left_.final(move.target), right_.final(answer.target))) {
            return false;
        }
        const auto id = pairs_.find({move.target, answer.target});
        return !id || !pairs_[*id].is_refuted;
    }

    bool can_answer(std::uint32_t id) {
        const std::vector<Transition> moves = moves_of(left_, pairs_[id].left);
        const std::vector<Transition> answers = moves_of(right_, pairs_[id].right);
        budget_->tick(64 + 4 * (moves.size() + answers.size()));
        std::vector<std::size_t> answer_to(moves.size());
        for (std::size_t move = 0; move < moves.size(); ++move) {
            if (!match(move, moves, answers, answer_to)) return false;
        }
        for (std::size_t move = 0; move < moves.size(); ++move) {
            const std::uint32_t next = id_of({moves[move].target, answers[answer_to[move]].target});
            reliances_.push_back({id, pairs_[next].last_reliance});
            pairs_[next].last_reliance = static_cast<std::uint32_t>(reliances_.size() - 1);
        }
        return true;
    }

    /// Finds an answer to `move`. Where answers serve once, earlier moves may change theirs, along
    /// an augmenting path.
    bool match(std::size_t move, Moves moves, Moves answers, std::vector<std::size_t>& answer_to) {
        const bool can_share = left_.lattice()->laws().idempotent;
        const auto options =
            std::ranges::equal_range(answers, moves[move].letter, {}, &Transition::letter);
        const auto first = static_cast<std::size_t>(options.begin() - answers.begin());
        struct Claim {
            std::size_t move;
            /// The claim that wants this move's answer.
            std::size_t rival;
        };
        std::vector<Claim> claims{{move, 0}};
        std::vector<bool> is_claimed(options.size());
        for (std::size_t at = 0; at < claims.size(); ++at) {
            for (std::size_t answer = first; answer < first + options.size(); ++answer) {
                if (is_claimed[answer - first] ||
                    !may_answer(moves[claims[at].move], answers[answer])) {
                    continue;
                }
                is_claimed[answer - first] = true;
                const std::span earlier = std::span(answer_to).first(can_share ? 0 : move);
                budget_->tick(earlier.size());
                if (const auto holder = std::ranges::find(earlier, answer);
                    holder != earlier.end()) {
                    claims.push_back({static_cast<std::size_t>(holder - earlier.begin()), at});
                    continue;
                }
                std::size_t free = answer;
                for (; at != 0; at = claims[at].rival) {
                    free = std::exchange(answer_to[claims[at].move], free);
                }
                answer_to[move] = free;
                return true;
            }
        }
        return false;
    }

    Automaton left_;
    Automaton right_;
    Budget* budget_;
    Arithmetic arithmetic_;
    PairTable<Pair, &Pair::left, &Pair::right> pairs_;
    Buffer<Reliance> reliances_;
    std::vector<std::uint32_t> unchecked_;
};

}  // namespace

bool simulates(const Automaton& right, const Automaton& left, Budget& budget) {
    return SimulationGame(right, left, budget).is_won();
}

}  // namespace brzo
