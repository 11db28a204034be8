#pragma once

#include "automaton/access_words.hpp"
#include "automaton/cdfa_table.hpp"
#include "engine/infinity/supports.hpp"
#include "engine/weighted/witness.hpp"

#include <unordered_map>

namespace brzo {

/// Looks for paths that drift apart, on the loops that a factorization meets: the words between two
/// of its vectors that have the same states.
///
/// A *lead* is such a set of states, with those in it that some path has reached at the best rate
/// in every loop so far. Any lead that lacks a state shows that factorization never ends. One whose
/// final states are all lacking shows that nothing does.
class DriftSearch {
public:
    enum class Goal : std::uint8_t { factorization, language };

    /// Needs a commutative strict chain, and for the language a trim automaton. `table` is that of
    /// its factorization, and may go on growing. It passes over a drift below `tolerance` a turn.
    DriftSearch(const Automaton& automaton, const Table& table, Goal goal, double tolerance,
                Budget budget);

    /// Goes on until it has ticked `steps` in all, or has to wait for the table.
    std::optional<Witness> search_until(std::uint64_t steps);

private:
    using Set = Supports::Id;
    static constexpr std::uint32_t none = no_parent;

    /// A vector of the factorization.
    struct Visit {
        Set states;
        std::uint32_t parent;
        Letter letter;
    };

    /// A letter, or very many turns round a loop.
    struct Move {
        const Loop* loop;
        Letter letter;
    };

    struct Lead {
        Set states;
        Set fastest;
        /// The lead before `move`. The first ones have a visit instead, where all are fastest.
        std::uint32_t parent;
        std::uint32_t visit;
        Move move;
    };

    struct AtSet {
        std::deque<Loop> loops;
        std::vector<std::uint32_t> leads;
    };

    void follow_table();
    void try_loop(std::uint32_t visit, const Word& word);
    void follow_lead();
    void add(Lead lead);
    Set after(Set fastest, Move move);

    [[nodiscard]] std::vector<Move> moves_of(std::uint32_t lead) const;
    bool leaves_no_final(std::span<const Move> moves);
    std::vector<Move> without_needless_loops(std::vector<Move> moves);
    Witness describe(std::span<const Move> moves);

    Automaton automaton_;
    const Table* table_;
    Goal goal_;
    double tolerance_;
    Budget budget_;
    std::uint64_t first_step_;
    Arithmetic arithmetic_;
    Supports supports_;
    Buffer<Visit> visits_;
    std::uint32_t next_visit_ = 0;
    /// Each a visit's states and a word.
    ArraySet<std::uint32_t> tried_;
    std::unordered_map<Set, AtSet> at_;
    Buffer<Lead> leads_;
    std::uint32_t next_lead_ = 0;
    std::optional<std::uint32_t> found_;
};

}  // namespace brzo
