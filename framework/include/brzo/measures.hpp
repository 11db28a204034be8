/// \file
/// How close two languages f and g are. The automata are over one lattice, and are compared over
/// the letters of both. Like `rational.hpp`, this header needs GMP.
#pragma once

#include <brzo/engine.hpp>
#include <brzo/rational.hpp>

#include <optional>
#include <string>
#include <vector>

namespace brzo {

/// Throws `Unsupported` unless `lattice` is a chain whose zero and unit are written as 0 and 1.
void require_numbers(const Lattice& lattice);
/// Also unless the degrees of `automaton` are numbers between those, in their usual order.
void require_numbers(const Automaton& automaton, Budget& budget);

/// The number that `degree` is written as. Throws `Unsupported` unless that is in [0, 1].
Rational number_of(const Lattice& lattice, Degree degree);
/// The degree that is written as `number`, if the lattice has one.
std::optional<Degree> degree_for(const Lattice& lattice, const Rational& number);

/// A threshold for `truncate` that is at most `number`, and is that if it can be. It may be zero.
Degree threshold_for(const Automaton& automaton, const Rational& number);

/// The number in (0, 1] that `option` holds.
Rational parse_error(const Options& option);

/// A word, and its degree in each of two automata.
struct Example {
    std::vector<std::string> word;
    Degree left_degree = Degree::zero;
    Degree right_degree = Degree::zero;
};

/// Bounds on the supremum of |f(w) − g(w)|. They are equal where it is known exactly.
struct Distance {
    Rational low = 0;
    Rational high = 1;
    /// Its degrees differ by `low`. Where all degrees close to a finite set, it is a shortest such.
    Example example;
    /// The limit that was met before the bounds were close enough.
    std::optional<LimitReached> limit;
};

/// It is exact where the degrees close to a finite set. On a strict chain it may end once the
/// bounds are within `precision`, which is positive. Needs `require_numbers`.
Distance distance(const Automaton& left, const Automaton& right, const Rational& precision,
                  Budget& budget);

/// Whether the distance is at most `error`, or else a word whose degrees differ by more.
Equivalence decide_closeness(const Automaton& left, const Automaton& right, const Rational& error,
                             Budget& budget);

/// The degrees of inclusion and of equality (Bělohlávek and Krupka).
struct Similarity {
    /// ⋀ over w of f(w) → g(w), then of g(w) → f(w), and the meet of the two.
    Degree left_in_right = Degree::zero;
    Degree right_in_left = Degree::zero;
    Degree equal = Degree::zero;
    /// A shortest word that attains `equal`, if any does.
    std::optional<Example> example;
    /// Where `equal` is zero only in the limit: the words that show it.
    std::string witness;
    /// The limit that was met, if the degrees are only upper bounds.
    std::optional<LimitReached> limit;
};

/// It ends where the degrees close to a finite set, and on a strict chain where it can prove each
/// half. Needs `require_residuum`.
Similarity similarity(const Automaton& left, const Automaton& right, Budget& budget);

}  // namespace brzo
