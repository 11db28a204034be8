/// \file
/// The words of one automaton that another does not have.
#include "languages.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/detail/buffer.hpp>
#include <brzo/detail/id_table.hpp>
#include <brzo/support.hpp>

#include <deque>

using namespace brzo;

namespace {

/// Numbers pairs of numbers in order of arrival.
class Pairs {
public:
    struct Pair {
        std::uint32_t first;
        std::uint32_t second;
    };

    [[nodiscard]] std::uint32_t size() const { return ids_.size(); }
    Pair operator[](std::uint32_t id) const { return pairs_[id]; }

    /// Its number, and whether it is new.
    std::pair<std::uint32_t, bool> insert(Pair pair, Budget& budget) {
        if (const std::size_t bytes = ids_.growth()) budget.reserve(bytes);
        budget.tick(16);
        const auto found = ids_.insert(std::uint64_t{pair.first} << 32U | pair.second,
                                       [](std::uint32_t) { return true; });
        if (found.second) pairs_.push_back(pair);
        return found;
    }

private:
    detail::TaggedIdTable<std::uint64_t> ids_;
    Buffer<Pair> pairs_;
};

/// The subset construction of a boolean automaton, as far as it is asked for. Subset 0 is the
/// first.
class Subsets {
public:
    Subsets(Automaton automaton, Budget& budget)
        : automaton_(std::move(automaton)), arithmetic_(*automaton_.lattice(), budget) {
        number(automaton_.initial());
    }

    bool accepts(std::uint32_t subset) {
        return final_degree(automaton_, subsets_[subset], arithmetic_) != Degree::zero;
    }

    std::uint32_t after(std::uint32_t subset, Letter letter) {
        const auto [id, is_new] = steps_.insert({subset, index(letter)}, arithmetic_.budget());
        if (is_new) {
            targets_.push_back(number(step(automaton_, subsets_[subset], letter, arithmetic_)));
        }
        return targets_[id];
    }

private:
    std::uint32_t number(Vector subset) {
        std::uint64_t hash = 0;
        for (const Entry entry : subset) hash = detail::mix(hash + index(entry.state) + 1);
        if (const std::size_t bytes = ids_.growth()) arithmetic_.budget().reserve(bytes);
        const auto [id, is_new] =
            ids_.insert(hash, [&](std::uint32_t known) { return subsets_[known] == subset; });
        if (is_new) subsets_.push_back(std::move(subset));
        return id;
    }

    Automaton automaton_;
    Arithmetic arithmetic_;
    std::deque<Vector> subsets_;
    detail::IdTable ids_;
    Pairs steps_;
    Buffer<std::uint32_t> targets_;
};

/// A state of the result is one of the first automaton, and the set of those that the same word
/// leads to in the second. So the second is determinized only along the words of the first.
Automaton difference(const Request& request) {
    Budget& budget = request.budget;
    const Automaton& first = request.operands[0];
    const Automaton& second = request.operands[1];
    const Alphabet alphabet = unite_alphabets(first.alphabet(), second.alphabet(), budget);
    const Automaton kept = trim(widen_alphabet(first, alphabet, budget), budget);
    Subsets dropped(widen_alphabet(boolean_support(second, budget), alphabet, budget), budget);

    Builder builder(request.lattice, alphabet, budget);
    Pairs pairs;
    const auto state_of = [&](State state, std::uint32_t subset) {
        const auto [id, is_new] = pairs.insert({index(state), subset}, budget);
        if (is_new) budget.count_states(index(builder.add_state()) + 1);
        return State{id};
    };
    for (const auto& [state, degree] : kept.initial()) {
        builder.add_initial(state_of(state, 0), degree);
    }
    for (std::uint32_t at = 0; at < pairs.size(); ++at) {
        const auto [state, subset] = pairs[at];
        const Degree final = kept.final(State{state});
        if (final != Degree::zero && !dropped.accepts(subset)) builder.add_final(State{at}, final);
        for (const auto [letter, target, degree] : kept.transitions(State{state})) {
            const State next = state_of(target, dropped.after(subset, letter));
            builder.add_transition(State{at}, letter, next, degree);
        }
    }
    return trim(std::move(builder).build(), budget);
}

}  // namespace

OperationInfo difference_operation() {
    return {.name = "difference",
            .summary = "Drop the words that a second automaton has",
            .example = "words.yaml unwanted.yaml -o others.yaml",
            .operands = Operands::two,
            .needs = require_no_cancelling,
            .done = "subtracted",
            .run = difference};
}
