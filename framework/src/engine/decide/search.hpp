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
        /// Both sides give a word the degree `tiny`, so the cut-off was too high. Or a window
        /// was too narrow.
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

/// Goes through pairs of states breadth-first, and determinizes both sides as far as it needs.
std::unique_ptr<Search> pair_search(const Automaton& left, const Automaton& right,
                                    Relation relation, const Search::Plan& plan, Budget& budget);

/// For equality, where join is idempotent. It determinizes `crisp` as far as it needs, which is
/// cheap for a cdfa, and keeps for each of its states both halves of `Bounds` on the vectors of
/// `fuzzy`.
std::unique_ptr<Search> bounds_search(const Automaton& fuzzy, const Automaton& crisp,
                                      const Search::Plan& plan, Budget& budget);

/// For inclusion, where join is idempotent. A word's degree in `left` is the join of its paths', so
/// it follows single paths there, beside the least vectors of `right`.
std::unique_ptr<Search> inclusion_search(const Automaton& left, const Automaton& right,
                                         const Search::Plan& plan, Budget& budget);

/// The same where degrees are endless. It sees the paths of `right` only while their ratio to the
/// one of `left` stays between `window`, a degree below one, and its inverse. Needs `can_push`.
std::unique_ptr<Search> window_search(const Automaton& left, const Automaton& right, Degree window,
                                      const Search::Plan& plan, Budget& budget);

/// Whether `fuzzy` equals, or is at most, `deterministic`, however many degrees they have. It ends
/// if `fuzzy` is trim, and needs `can_push`. docs/weighted.md has the argument.
std::unique_ptr<Search> ratio_search(const Automaton& fuzzy, const Automaton& deterministic,
                                     Relation relation, Budget& budget);

/// For equality, where the lattice `is_linear`. It always ends, in polynomial time.
std::unique_ptr<Search> linear_search(const Automaton& left, const Automaton& right,
                                      const Search::Plan& plan, Budget& budget);

}  // namespace brzo
