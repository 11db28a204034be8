/// \file
/// Building automata from expressions and from other automata. docs/expressions.md has the syntax.
///
/// Below, f and g are the languages of the operands. These must be over one lattice, or an
/// `InputError` is thrown. The result has the letters of the first, and then those that only the
/// second has. Where the lattice lacks what an operation needs, `Unsupported` says so;
/// the functions `require_for_…` ask that beforehand.
#pragma once

#include <brzo/automaton.hpp>

#include <functional>
#include <optional>
#include <string_view>

namespace brzo {

/// The position automaton of a fuzzy regular expression, such as `<0.8>(colou?r) | <0.3>(kolor)`.
/// Without `alphabet` it has the letters that `text` names, sorted by their bytes.
/// Throws `InputError` with the line and column in `text`.
Automaton from_expression(std::string_view text, const LatticePtr& lattice, Budget& budget,
                          const std::optional<Alphabet>& alphabet = {});

/// How an expression is read.
struct ExpressionOptions {
    enum class Syntax : std::uint8_t {
        usual,
        textbook,  ///< `+` is a union.
    };

    std::optional<Alphabet> alphabet{};
    Syntax syntax = Syntax::usual;
    /// The alphabet also has `any_other_letter`, which `.` and `[^…]` include.
    bool is_open = false;
    /// For errors and warnings: where a byte of the text stands, if that is part of a file.
    std::function<Place(std::size_t offset)> place{};
};

Automaton from_expression(std::string_view text, const LatticePtr& lattice,
                          const ExpressionOptions& options, Budget& budget);

/// f(w) ∨ g(w). It has the states of both.
Automaton unite(const Automaton& first, const Automaton& second, Budget& budget);

/// f(w) ⊗ g(w). Its states are the useful pairs of states. Needs a commutative ⊗.
Automaton intersect(const Automaton& first, const Automaton& second, Budget& budget);
void require_for_intersection(const Lattice& lattice);

/// The join of f(u) ⊗ g(v) over w = uv. It has at most one state more than both.
Automaton concatenate(const Automaton& first, const Automaton& second, Budget& budget);

/// The join of the empty word, f, ff, …, which must settle at the empty word. It has at most one
/// state more.
Automaton star(const Automaton& automaton, Budget& budget);

/// `degree` ⊗ f(w).
Automaton scale(const Automaton& automaton, Degree degree, Budget& budget);

/// The words with f(w) ≥ `least`, as an automaton over `boolean`. Needs an idempotent join. It ends
/// where the degrees close to a finite set, and on a strict chain with no useful cycle above one.
Automaton cut(const Automaton& automaton, Degree least, const LatticePtr& boolean, Budget& budget);

/// f(w) → 0 over the automaton's alphabet, as the minimal cdfa. Needs a residuum. It ends where the
/// degrees close to a finite set, and where the lattice has no zero divisors.
Automaton complement(const Automaton& automaton, Budget& budget);
void require_for_complement(const Lattice& lattice);

/// f(w), with fewer states where merging can save some, and never more transitions. It does
/// not determinize, and always ends. Over a field it has the fewest states of any automaton, for
/// which it may take more transitions.
Automaton reduce(const Automaton& automaton, Budget& budget);

}  // namespace brzo
