#pragma once

#include "automaton/cdfa_table.hpp"

namespace brzo {

/// Letters with the same matrix need to be explored only once. Each class is represented by its
/// first letter, which leaves the breadth-first order of the states as it is.
class LetterClasses {
public:
    LetterClasses(const Automaton& automaton, Budget& budget);

    /// The automaton with one letter for each class; itself where that would save little.
    [[nodiscard]] const Automaton& merged() const { return merged_; }

    /// The first letter of the class that is a letter of `merged()`.
    [[nodiscard]] Letter first_of(Letter own) const {
        return members_.empty() ? own : members_[index(own)][0];
    }

    /// Turns a table over the classes into one over the letters.
    [[nodiscard]] Table split(Table table, Budget& budget) const;

private:
    Automaton merged_;
    /// The letters of each class; empty where nothing was merged.
    std::vector<std::vector<Letter>> members_;
};

}  // namespace brzo
