/// \file
/// Linear algebra on the degrees of words alone, with no thought for speed.
#pragma once

#include "core/text.hpp"
#include "support/folders.hpp"
#include "support/property.hpp"

#include <brzo/linear.hpp>
#include <brzo/weighted.hpp>

#include <set>

namespace brzo::test::plain {

/// The degrees of some endings after a word.
using Future = std::vector<Degree>;

/// `rational`, `natural`, or `modular`, which is the manual's field.
inline Palette field(const std::string& name) {
    static Host with_modular = [] {
        Host made;
        made.load(fixture("modular"));
        return made;
    }();
    if (name == "natural") return palette(name);
    Palette made{
        name, name == "modular" ? with_modular.lattice("modular:p=3") : host().lattice(name), {}};
    for (const std::string& text : split(name == "modular" ? "1 2" : "1 1 -1 2 0.5", ' ')) {
        made.degrees.push_back(made.lattice->parse(text));
    }
    return made;
}

/// Calls `check` on seeded automata of up to four states.
inline void for_automata(const std::string& lattice, std::size_t count,
                         const std::function<void(const Automaton&, Random&)>& check) {
    const Palette degrees = field(lattice);
    for (std::size_t seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE(lattice + ", seed " + std::to_string(seed));
        Random random(seed);
        const double density = 0.6 + 0.2 * static_cast<double>(seed % 4);
        check(random_automaton(degrees, 2 + random.below(3), {"a", "b"}, density, random), random);
    }
}

/// Endings shorter than the number of states tell all futures apart.
inline std::vector<Word> short_words(const Automaton& automaton) {
    return textbook::words(automaton.letters().size(), automaton.states().size() - 1);
}

inline Future future(const Automaton& automaton, const Word& word) {
    Future degrees;
    for (Word whole : short_words(automaton)) {
        whole.insert(whole.begin(), word.begin(), word.end());
        degrees.push_back(evaluate(automaton, whole, ample()));
    }
    return degrees;
}

/// Divided by its first degree other than zero.
inline Future direction(Future future, const Lattice& lattice) {
    const auto first = std::ranges::find_if(future, [](Degree x) { return x != Degree::zero; });
    if (first == future.end()) return future;
    const Degree factor = *first;
    for (Degree& degree : future) degree = lattice.divide(degree, factor);
    return future;
}

/// The rank of the Hankel matrix, which is the fewest states of any automaton (Carlyle and Paz).
inline std::size_t rank(const Automaton& automaton) {
    const Lattice& lattice = *automaton.lattice();
    std::vector<Future> rows;
    for (const Word& word : short_words(automaton)) {
        Future row = future(automaton, word);
        for (const Future& earlier : rows) {
            const auto pivot = std::ranges::find(earlier, Degree::one) - earlier.begin();
            const Degree factor = lattice.negate(row[static_cast<std::size_t>(pivot)]);
            for (std::size_t at = 0; at < row.size(); ++at) {
                row[at] = lattice.join(row[at], lattice.multiply(factor, earlier[at]));
            }
        }
        if (row != Future(row.size())) rows.push_back(direction(row, lattice));
    }
    return rows.size();
}

/// How many futures words have, or how many directions of futures other than zero. Nothing beyond
/// `most`.
inline std::optional<std::size_t> count_futures(const Automaton& automaton, bool up_to_factors,
                                                std::size_t most) {
    std::set<Future> seen;
    std::vector<Word> queue{{}};
    for (std::size_t at = 0; at < queue.size(); ++at) {
        Future own = future(automaton, queue[at]);
        if (up_to_factors && own == Future(own.size())) continue;
        if (up_to_factors) own = direction(own, *automaton.lattice());
        if (!seen.insert(own).second) continue;
        if (seen.size() > most) return std::nullopt;
        for (const Letter letter : automaton.letters()) {
            queue.push_back(queue[at]);
            queue.back().push_back(letter);
        }
    }
    return seen.size();
}

/// The first word of up to `length` letters on which they differ.
inline std::optional<Word> difference(const Automaton& left, const Automaton& right,
                                      std::size_t length) {
    for (const Word& word : textbook::words(left.letters().size(), length)) {
        if (evaluate(left, word, ample()) != evaluate(right, word, ample())) return word;
    }
    return std::nullopt;
}

inline Automaton rational(const std::string& text) {
    return parse("lattice: rational\n" + text);
}

}  // namespace brzo::test::plain
