#include "notation.hpp"

#include <brzo/text.hpp>

namespace transducer {
namespace {

constexpr std::string_view blanks = " \t\r\n";

bool is_among(char sign, std::string_view signs) {
    return signs.find(sign) != std::string_view::npos;
}

/// Takes all before the first of `ends` off `text`, and returns it without its backslashes.
std::string take_until(std::string_view ends, std::string_view& text) {
    std::string taken;
    for (; !text.empty() && !is_among(text[0], ends); text.remove_prefix(1)) {
        if (text[0] == '\\') text.remove_prefix(1);
        if (text.empty()) throw brzo::InputError(R"(a degree ends in \; type \\ for a backslash)");
        taken += text[0];
    }
    return taken;
}

Degree parse_weight(std::string_view text, const brzo::Lattice& weights) {
    try {
        return weights.parse(text);
    } catch (const brzo::InputError& error) {
        // Its advice would be to leave transducers for the lattice of those weights.
        throw brzo::InputError(
            brzo::quote(text) + " is no weight of " + brzo::quote(weights.name()) +
                "; a transducer's degree is like 0.5:the cat, :cat or 0.5, and " +
                brzo::mention("lattice", "transducer:over=L", "-l") + " chooses the weights",
            error.place());
    }
}

Term take_term(std::string_view& text, const brzo::Outputs& outputs) {
    const std::string typed = take_until(":|", text);
    const std::string_view weight = brzo::strip(typed);
    if (weight.empty() && !text.starts_with(':')) {
        throw brzo::InputError("an output is missing; type ':' for the empty one");
    }
    Term term{String::empty,
              weight.empty() ? Degree::one : parse_weight(weight, *outputs.weights())};
    while (!text.empty() && text[0] != '|') {
        text.remove_prefix(1);  // The colon, or a blank.
        const std::string name = take_until(" \t\r\n|", text);
        if (!name.empty()) term.string = outputs.append(term.string, outputs.symbol(name));
    }
    return term;
}

void add_escaped(std::string_view part, std::string_view special, std::string& text) {
    for (const char sign : part) {
        if (sign == '\\' || sign == '|' || is_among(sign, special)) text += '\\';
        text += sign;
    }
}

}  // namespace

Terms parse_terms(std::string_view text, const brzo::Outputs& outputs) {
    Terms terms{take_term(text, outputs)};
    while (!text.empty()) {
        text.remove_prefix(1);
        terms.push_back(take_term(text, outputs));
    }
    return terms;
}

std::string print_terms(std::span<const Term> terms, const brzo::Outputs& outputs) {
    const brzo::Lattice& weights = *outputs.weights();
    std::string text;
    if (terms.empty()) add_escaped(weights.print(Degree::zero), ":", text);
    for (const auto [string, weight] : terms) {
        if (!text.empty()) text += " | ";
        if (weight != Degree::one || string == String::empty) {
            add_escaped(weights.print(weight), ":", text);
        }
        char before = ':';
        for (const Symbol symbol : outputs.symbols(string)) {
            text += std::exchange(before, ' ');
            add_escaped(outputs.name(symbol), blanks, text);
        }
    }
    return text;
}

}  // namespace transducer
