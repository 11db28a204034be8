/// \file
/// The words of greatest degree.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

struct RankedWord {
    Word word;
    Degree degree;
    friend bool operator==(const RankedWord&, const RankedWord&) = default;
};

/// Throws `Unsupported` unless `lattice` declares that it is a chain.
void require_chain(const Lattice& lattice);

/// The `count` words of greatest degree, or all of degree other than zero if there are fewer. Ties
/// go to the shorter word, and then to the alphabet's order.
///
/// It follows only the prefixes of these words and their next letters, so it ends where
/// no determinization does. Throws `Unsupported` unless the lattice is a chain and no useful cycle
/// has a degree above one.
std::vector<RankedWord> best(const Automaton& automaton, std::size_t count, Budget& budget);

}  // namespace brzo
