/// \file
/// Searches for a word whose costs in two automata are too far apart: by more than a *rate* for
/// each letter, and once more. The automata are trim, and have one alphabet.
#pragma once

#include "automaton/access_words.hpp"
#include "core/hash.hpp"

namespace brzo {

/// The cost of x less that of y. It is infinite where just one of them is zero, and where they
/// are outputs with different strings.
double gap_between(Degree x, Degree y, Arithmetic& arithmetic);

/// Whether `gap` is too wide for a word of `length` letters.
bool is_beyond(double gap, double rate, std::size_t length);

/// The search found no word, but on the way it met gaps so large that they may have hidden one.
struct Blurred : std::exception {};

/// Such a word for deterministic automata, unless there is none. May throw `Blurred`.
std::optional<Word> word_with_gap(const Automaton& left, const Automaton& right, double rate,
                                  Budget& budget);

/// For any automata: goes through the pairs of vectors that words lead to, which may be endless.
class WordsByLength {
public:
    WordsByLength(const Automaton& left, const Automaton& right, double rate, Budget& budget);

    /// Goes on for about `steps`, or to the next such word.
    std::optional<Word> search_for(std::uint64_t steps);

    [[nodiscard]] bool done() const { return next_ == visits_.size(); }
    /// Of the words that it is at.
    [[nodiscard]] std::size_t length() const { return done() ? 0 : visits_[next_].length; }

private:
    struct Visit {
        std::uint32_t first;
        std::uint32_t second;
        std::uint32_t parent;
        Letter letter;
        std::uint32_t length;
    };

    [[nodiscard]] Vector vector_of(std::uint32_t id) const;

    Automaton left_;
    Automaton right_;
    double rate_;
    Arithmetic arithmetic_;
    ArraySet<Entry> vectors_;
    /// A longer word to the same pair is allowed more, so only the first counts.
    PairTable<Visit> visits_;
    std::uint32_t next_ = 0;
};

}  // namespace brzo
