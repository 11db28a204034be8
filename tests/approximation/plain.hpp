/// \file
/// What the tests of approximations share. It leans only on `textbook`.
#pragma once

#include "support/property.hpp"

#include <brzo/measures.hpp>

#include <set>

namespace brzo::test {

inline Rational number(const Automaton& automaton, Degree degree) {
    return parse_rational(automaton.lattice()->print(degree));
}

inline Rational number_for(const Automaton& automaton, const Word& word) {
    return number(automaton, textbook::degree(automaton, word));
}

inline Word word_of(const std::vector<std::string>& names, const Automaton& automaton) {
    Word word;
    for (const std::string& name : names) {
        const auto at =
            std::ranges::find(automaton.alphabet(), name) - automaton.alphabet().begin();
        word.push_back(Letter{static_cast<std::uint32_t>(at)});
    }
    return word;
}

struct PlainPair {
    Degree left;
    Degree right;
    std::size_t length;
};

/// The degrees at each reachable pair of states, with the length of its shortest word, in that
/// order. Nothing where an automaton has many vectors.
inline std::optional<std::vector<PlainPair>> all_pairs(const Automaton& left,
                                                       const Automaton& right) {
    const auto own = textbook::nerode(left, Direction::forward, 60);
    const auto other = own ? textbook::nerode(right, Direction::forward, 60) : std::nullopt;
    if (!other) return std::nullopt;
    std::vector<std::array<std::size_t, 3>> queue{{0, 0, 0}};
    std::set<std::pair<std::size_t, std::size_t>> seen{{0, 0}};
    std::vector<PlainPair> pairs;
    while (pairs.size() < queue.size()) {
        const auto [p, q, length] = queue[pairs.size()];
        pairs.push_back({own->final[p], other->final[q], length});
        for (std::size_t x = 0; x < left.letters().size(); ++x) {
            if (!seen.emplace(own->next[p][x], other->next[q][x]).second) continue;
            queue.push_back({own->next[p][x], other->next[q][x], length + 1});
        }
    }
    return pairs;
}

/// Calls `check` on seeded pairs of small automata, of which half differ in one transition.
inline void for_random_pairs(const std::string& name, std::size_t count,
                             const std::function<void(const Automaton&, const Automaton&)>& check) {
    for (std::size_t seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE(name + ", seed " + std::to_string(seed));
        Random random(seed);
        const auto draw = [&] {
            return random_automaton(palette(name), 1 + random.below(3), {"a", "b"}, 1.1, random);
        };
        const Automaton left = draw();
        check(left, seed % 2 == 0 ? draw() : mutated(left, random));
    }
}

}  // namespace brzo::test
