/// \file
/// How witnesses write their words.
#pragma once

#include <brzo/automaton.hpp>

namespace brzo {

/// A name as it stands in a witness: in quotes where it could be taken for punctuation.
std::string spell(const std::string& name);

/// Spelt letters and powers, between spaces. A long run of one letter becomes a power.
std::string join_factors(const std::vector<std::string>& factors);

/// Collects letters and loops.
class Pattern {
public:
    explicit Pattern(const Automaton& automaton) : automaton_(&automaton) {}

    Pattern& letters(const Word& word);
    Pattern& loop(const Word& word, const std::string& count);
    /// u vⁿ, or its reverse.
    Pattern& lasso(const Word& before, const Word& loop, bool is_forward);

    [[nodiscard]] std::string text() const { return join_factors(factors_); }

private:
    const Automaton* automaton_;
    std::vector<std::string> factors_;
};

}  // namespace brzo
