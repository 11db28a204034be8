#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// What is asked of each word's degrees in two automata.
enum class Relation : std::uint8_t { equal, at_most };

/// A search for a word that breaks a relation between two automata over one alphabet.
class Search {
public:
    enum class Verdict : std::uint8_t {
        open,
        holds,
        fails,
        /// Both sides give a word the degree `tiny`, so the cut-off was too high.
        inexact,
        /// The lattice lacks a quotient that it needs.
        unable,
    };

    struct Plan {
        std::optional<Degree> tiny;
        /// Else a search may take small vectors first, which ends sooner.
        bool wants_shortest_word = false;
    };

    Search() = default;
    Search(const Search&) = delete;
    Search& operator=(const Search&) = delete;
    virtual ~Search() = default;

    /// Does a little more work, on one thread, so that every run finds the same word.
    virtual Verdict advance() = 0;

    /// The word that it is at.
    [[nodiscard]] virtual Word word() const = 0;
    /// Whether all shorter words than that keep the relation.
    [[nodiscard]] virtual bool goes_by_length() const = 0;

    /// Its work so far in rough cycles, beside the steps that it has ticked on its own budget.
    [[nodiscard]] virtual std::uint64_t work() const { return 0; }
};

}  // namespace brzo
