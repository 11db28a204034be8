/// \file
/// Lattices and automata to test with.
#pragma once

#include "core/random.hpp"

#include <brzo/host.hpp>

namespace brzo::test {

/// Has the shipped plugins and the tutorial's `einstein`.
Host& host();

/// Has no limit that a test would meet.
Budget& ample();

Automaton parse(const std::string& text, const std::string& format = "yaml");
Automaton load_case(const std::string& name);

Automaton run(const std::string& method, const Automaton& automaton, const Limits& limits = {});

/// The degree of a word whose letters are single characters.
std::string degree_of(const Automaton& automaton, std::string_view word);

/// A lattice, and the degrees to draw from it.
struct Palette {
    std::string name;
    LatticePtr lattice;
    std::vector<Degree> degrees;
};

/// Chains, lattices that are not chains, one in which ⊗ does not commute, and semirings whose join
/// is not idempotent.
const std::vector<Palette>& palettes();
const Palette& palette(const std::string& name);

/// About `density` transitions for each state and letter, and several initial states.
Automaton random_automaton(const Palette& palette, std::size_t states, const Alphabet& alphabet,
                           double density, Random& random);

/// `automaton` with one more transition.
Automaton mutated(const Automaton& automaton, Random& random);

/// Over `godel`: every word has degree 0.5 or, if it starts with b, 1. Yet it has more than 2ⁿ
/// vectors in each direction, and no simulation shows that they differ only in needless states.
Automaton needless_detail(std::uint32_t n);

/// The language of words whose `n`th letter from the end is a. Its minimal cdfa has 2ⁿ states.
Automaton nth_from_last(std::uint32_t n);

/// Over `product`: a, aa, … have degree 1, b has `near` and c has `far`. A path that loses `loop`
/// on each a makes the vectors endless.
Automaton near_one(const std::string& near, const std::string& loop, const std::string& far);

}  // namespace brzo::test
