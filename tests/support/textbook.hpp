/// \file
/// The constructions as the paper states them, with no thought for speed. They share nothing with
/// the engine but the lattice.
#pragma once

#include <brzo/engine.hpp>

#include <ostream>

namespace brzo::textbook {

/// A complete cdfa whose initial state is 0.
struct Cdfa {
    std::vector<std::vector<std::size_t>> next;
    std::vector<Degree> final;

    bool operator==(const Cdfa&) const = default;
    friend std::ostream& operator<<(std::ostream& out, const Cdfa& cdfa);
};

/// The Nerode or reverse Nerode automaton, unless it has more than `most_states`.
std::optional<Cdfa> nerode(const Automaton& automaton, Direction direction,
                           std::size_t most_states);

/// By Moore's refinement.
Cdfa minimize(const Cdfa& cdfa);

/// Merges the states with the same successors and final degree, once.
Cdfa merge_children(const Cdfa& cdfa);

/// σ ∘ δu ∘ τ.
Degree degree(const Automaton& automaton, const Word& word);

/// All words of up to `length` letters, the shorter first.
std::vector<Word> words(std::size_t letters, std::size_t length);

/// A result of the engine in this form, numbered as it is.
Cdfa table_of(const Automaton& cdfa);

}  // namespace brzo::textbook
