#include "formats/writers/writers.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {

void WriteContext::require_letters(std::string_view format,
                                   const std::function<bool(const std::string&)>& is_fit) const {
    const auto is_unwritable = [](char c) {
        return static_cast<unsigned char>(c) < ' ' && c != '\t';
    };
    for (const std::string& letter : automaton.alphabet()) {
        if (!letter.empty() && std::none_of(letter.begin(), letter.end(), is_unwritable) &&
            is_fit(letter)) {
            continue;
        }
        refuse(fmt::format(
            "{} cannot hold the letter {}, which is reserved there or would be misread; "
            "rename it, or save as YAML",
            format, quote(letter)));
    }
}

void WriteContext::require_crisp(std::string_view format) const {
    for (const Degree degree : degrees_of(automaton)) {
        if (degree == Degree::one) continue;
        refuse(fmt::format(
            "{} has no degrees, so it cannot hold the degree {}; save as YAML, JSON or AT&T text",
            format, quote(automaton.lattice()->print(degree))));
    }
}

std::unordered_map<Degree, std::string> degree_texts(
    const Automaton& automaton, const std::function<std::string(const std::string&)>& spell) {
    std::vector<Degree> degrees = degrees_of(automaton);
    degrees.insert(degrees.end(), {Degree::zero, Degree::one});
    std::unordered_map<Degree, std::string> texts;
    for (const Degree degree : degrees) texts[degree] = spell(automaton.lattice()->print(degree));
    return texts;
}

bool is_decimal(std::string_view text) {
    if (text.starts_with('-')) text.remove_prefix(1);
    const std::string_view whole = text.substr(0, text.find('.'));
    return is_digits(whole) && (whole.size() == 1 || whole[0] != '0') &&
           (whole.size() == text.size() || is_digits(text.substr(whole.size() + 1)));
}

}  // namespace brzo
