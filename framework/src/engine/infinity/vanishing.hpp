/// \file
/// Witnesses u vⁿ w whose degrees tend to zero. docs/infinity.md gives the argument.
#pragma once

#include "engine/infinity/lassos.hpp"

namespace brzo {

/// What might be infinite.
enum class Question : std::uint8_t {
    forward,   ///< The set of vectors σu.
    backward,  ///< The set of vectors τu.
    language,  ///< The set of degrees of words, and with it every cdfa.
};

/// The proof that the degrees of `words` tend to zero: into or from `state`, or in the language.
Infinite vanishing_proof(const Automaton& automaton, Question question, const std::string& words,
                         State state = {});

/// Needs a strict chain, in which no transition on a cycle is above one.
class VanishingSearch {
public:
    VanishingSearch(const Automaton& automaton, Question question, Budget& budget);

    /// Goes on until it has done about `work` in all. Throws `Infinite` with a witness.
    void search_until(std::uint64_t work);

    [[nodiscard]] std::uint64_t work() const { return lassos_.work(); }

private:
    /// Trim for the language, and the mirror image for the question backwards.
    Automaton automaton_;
    Question question_;
    LassoSearch lassos_;
};

}  // namespace brzo
