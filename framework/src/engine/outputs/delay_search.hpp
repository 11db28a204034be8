/// \file
/// Decides on pairs of states, in polynomial time, whether a transducer has two outputs for an
/// input, and whether its outputs drift apart (Choffrut; Béal, Carton, Prieur and Sakarovitch).
#pragma once

#include "engine/outputs/pair_walk.hpp"

namespace brzo {

/// Two paths for u vⁿ, whose delay changes with each turn.
struct Parting {
    /// A word, and what the paths write on it.
    struct Stretch {
        Word word;
        StringPair written;
    };

    Stretch before;
    Stretch loop;
};

/// It goes by the length of the input and can pause, so it need not square a large transducer.
class DelaySearch {
public:
    /// Looks for both in a trim transducer. `budget` must outlive it.
    DelaySearch(const Automaton& transducer, Budget& budget);
    /// Looks only for an input on which a path of `left` and one of `right` write different
    /// strings.
    DelaySearch(const Automaton& left, const Automaton& right, Budget& budget);

    /// Goes on until it is done, or the next node would take it past `work` in all. That is in
    /// rough cycles, and the same in every run.
    void search_until(std::uint64_t work);
    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// Whether it has found two outputs, or else all that there is to find.
    [[nodiscard]] bool done() const { return is_done_; }
    /// A shortest input with two outputs.
    [[nodiscard]] const std::optional<Word>& ambiguous_input() const { return ambiguous_input_; }
    [[nodiscard]] const std::optional<Parting>& parting() const { return parting_; }
    /// No shorter input than this has two outputs.
    [[nodiscard]] std::size_t depth() const;

private:
    using Node = PairWalk::Node;

    bool can_pay(std::uint64_t steps, std::uint64_t work);
    void arrive(const Node& node);
    void try_ancestors(const Node& node);
    void try_cycles();
    [[nodiscard]] std::vector<std::uint32_t> components_of_pairs() const;
    void try_cycles_at(std::uint32_t start, const std::vector<std::uint32_t>& components);

    Automaton left_;
    Automaton right_;
    Budget* budget_;
    PairWalk walk_;
    bool wants_parting_ = false;
    bool has_started_ = false;
    bool is_done_ = false;
    std::uint32_t next_ = 0;
    /// What the node `next_` costs, where it had to wait.
    std::optional<std::uint64_t> steps_of_next_;
    std::uint64_t work_ = 0;
    std::optional<Word> ambiguous_input_;
    std::optional<Parting> parting_;
};

}  // namespace brzo
