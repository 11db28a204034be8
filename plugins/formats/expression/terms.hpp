/// \file
/// Expressions that are simplified as they are put together.
#pragma once

#include "notation.hpp"

#include <unordered_set>

namespace brzo::expression {

struct Node;
/// Equal terms are the same node.
using Term = const Node*;

constexpr std::uint32_t unbounded = ~0U;

struct Node {
    enum class Kind : std::uint8_t {
        letters,
        degree,    ///< The empty word, with that degree.
        sequence,  ///< Of no parts, it is the empty word.
        choice,    ///< Of no parts, it is ∅.
        repetition,
    };

    /// Its parts if it is a sequence, and else itself.
    [[nodiscard]] std::span<const Term> factors() const {
        return kind == Kind::sequence ? std::span(parts) : std::span(&self, 1);
    }

    Kind kind;
    std::vector<Term> parts{};
    std::vector<Letter> letters{};
    Degree degree = Degree::one;
    std::uint32_t least = 0;
    std::uint32_t most = 0;

    // All that follows comes of the above.
    Term self = nullptr;
    /// Counts the terms as they are made, which orders them in the same way in every run.
    std::size_t number = 0;
    /// Of letters and of a degree.
    Text spelling{};
    /// About how many characters it takes, with counted repetitions written out.
    std::uint64_t length = 0;
    std::size_t height = 0;
    /// Whether a degree may be moved past it.
    bool commutes = true;
};

/// Makes and owns terms. Each rule holds in every semiring, or asks for the law that it needs.
class Terms {
public:
    /// Both must outlive it.
    Terms(const Notation& notation, Arithmetic& arithmetic);

    /// `sorted` has no letter twice.
    Term letters(std::vector<Letter> sorted);
    Term degree(Degree degree);
    Term sequence(std::span<const Term> terms);
    Term sequence(std::initializer_list<Term> terms) { return sequence(std::span(terms)); }
    Term choice(std::span<const Term> terms);
    /// `body` must not have the empty word.
    Term star(Term body);

private:
    using List = std::vector<Term>;
    enum class End : std::uint8_t { front, back };

    struct Hash {
        std::size_t operator()(Term term) const;
    };
    struct Equal {
        bool operator()(Term one, Term other) const;
    };

    Term make(Node node);
    Term list(Node::Kind kind, List parts);
    Term repetition(Term body, std::uint32_t least, std::uint32_t most);
    /// Whether the notation has repetitions that end at `most`.
    [[nodiscard]] bool can_count_to(std::uint32_t most) const;
    Term without_lead(Term term);

    // The rules for the factors of a sequence.
    List with_repetitions_grown(const List& factors);
    Term denested(Term first, Term second);
    List with_degrees_first(const List& factors);

    // The rules for the alternatives of a choice.
    List alternatives_of(Term term);
    List with_degrees_joined(const List& terms);
    List with_counts_joined(const List& terms);
    List with_ends_gathered(List terms);
    List with_ends_shared(const List& terms, End end);
    Term share_end(const List& terms, End end);
    List with_degrees_shared(const List& terms);
    List with_letters_joined(List terms);
    Term or_empty_word(List terms);

    const Notation* notation_;
    Arithmetic* arithmetic_;
    Laws laws_;
    std::deque<Node> nodes_;
    std::unordered_set<Term, Hash, Equal> known_;
    Term empty_word_;
    Term nothing_;
};

/// The useful part of `automaton`, and others of its language that are cheap to find. The smallest
/// comes first.
std::vector<Automaton> starting_points(const Automaton& automaton, Budget& budget);

/// A term of the automaton's language, by eliminating its states. Null once that has grown beyond
/// `most_length` or `most_height`, or is plainly about to.
Term eliminate_states(const Automaton& automaton, Terms& terms, std::uint64_t most_length,
                      std::size_t most_height, Budget& budget);

Text print(Term term, const Notation& notation, Budget& budget);

}  // namespace brzo::expression
