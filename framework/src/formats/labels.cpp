#include "formats/labels.hpp"

#include "automaton/evaluator.hpp"
#include "core/text.hpp"

#include <brzo/outputs.hpp>

#include <fmt/core.h>

namespace brzo {

bool is_classical(const Automaton& automaton) {
    return automaton.lattice()->name() == "boolean";
}

std::string letter_label(std::string_view letter) {
    if (letter == any_other_letter) return "other";
    if (letter == " ") return "␣";
    const bool is_sign = letter == "other" || letter == "␣" || letter == "Σ" || letter == ",";
    return is_sign ? fmt::format("'{}'", letter) : std::string(letter);
}

std::vector<std::string> letter_names(const Word& word, const Alphabet& alphabet) {
    std::vector<std::string> letters;
    letters.reserve(word.size());
    for (const Letter letter : word) letters.push_back(alphabet[index(letter)]);
    return letters;
}

std::string word_label(const Word& word, const Alphabet& alphabet) {
    return word.empty() ? "ε" : spell_word(letter_names(word, alphabet), alphabet);
}

std::string output_label(std::string_view lead, Degree degree, const Outputs& outputs) {
    std::vector<std::string> parts;
    for (const auto [string, weight] : outputs.terms(degree)) {
        const std::string written = join(outputs.names(string), " ");
        parts.push_back(fmt::format("{}{}/{}", lead, written.empty() ? "ε" : written,
                                    outputs.weights()->print(weight)));
    }
    return join(parts, ", ");
}

std::vector<std::string> dense_degrees(const Vector& vector, const Automaton& automaton,
                                       Budget& budget) {
    const Lattice& lattice = *automaton.lattice();
    budget.tick(16 * automaton.states().size());
    std::vector<std::string> degrees(automaton.states().size(), lattice.print(Degree::zero));
    for (const auto& [state, degree] : vector) {
        degrees[index(state)] = lattice.print(degree);
        budget.tick(256 + degrees[index(state)].size());
    }
    return degrees;
}

bool has_short_vectors(const Automaton& automaton) {
    constexpr std::size_t longest_row = 8;
    return automaton.states().size() <= longest_row;
}

std::string vector_label(const Vector& vector, const Automaton& automaton, Budget& budget) {
    const bool is_set = is_classical(automaton);
    if (is_set && vector.empty()) return "∅";
    if (!is_set && has_short_vectors(automaton)) {
        return fmt::format("[{}]", join(dense_degrees(vector, automaton, budget), ", "));
    }
    std::vector<std::string> parts;
    for (const auto& [state, degree] : vector) {
        parts.push_back(automaton.name(state));
        if (!is_set) parts.back().append(": ").append(automaton.lattice()->print(degree));
        budget.tick(256 + parts.back().size());
    }
    return fmt::format("{{{}}}", join(parts, ", "));
}

}  // namespace brzo
