#include "notation.hpp"

#include <brzo/outputs.hpp>

#include <fmt/core.h>

namespace brzo::expression {
namespace {

/// Whether it could not be seen, or would cling to the sign before it.
bool needs_code(std::string_view character) {
    const char32_t code = code_point(character);
    return printable(character) != character || code == '\t' || code == 0xA0 || code == 0x200B ||
           code == 0x2060 || (code >= 0x300 && code <= 0x36F);
}

std::string escaped(std::string_view character, std::string_view signs) {
    if (!needs_code(character)) {
        return fmt::format("{}{}", signs.find(character) != signs.npos ? "\\" : "", character);
    }
    const std::size_t named = std::string_view("\n\t\r").find(character);
    return named < 3 ? fmt::format("\\{}", "ntr"[named])
                     : fmt::format("\\u{{{:X}}}", std::uint32_t{code_point(character)});
}

bool is_character(const std::string& name) {
    return character_length(name) == name.size();
}

}  // namespace

Notation::Notation(Automaton automaton, const Output& output)
    : automaton_(std::move(automaton)),
      output_(&output),
      is_textbook_(output.options().text("syntax") == "textbook") {}

std::string Notation::letter(const std::string& name, bool is_in_class) const {
    if (name.empty()) output_->refuse("an expression cannot hold a letter without a name");
    output_->budget().tick(64 + name.size());
    if (is_in_class && is_character(name)) return escaped(name, R"( '\[]^-ε∅)");
    // Beside the signs, those that get a warning because other notations have them.
    constexpr std::string_view signs = R"( '\[]^ε∅|&(){}<>*+?.!$~¬‘’“”)"
                                       "λ𝜆ϵ𝜀𝜖ɛΛ∈⌀ØφϕΦ𝜙Σ∪∣∨∩∧·∘⋅•∙◦⁺∗⋆²³⁴⁵⁶⁷⁸⁹";
    if (is_textbook_ && name == "ø") return escaped(name, name);
    if (is_character(name)) return escaped(name, signs);
    std::string quoted = "'";
    for (const std::string_view character : characters(name)) quoted += escaped(character, R"('\)");
    return quoted + "'";
}

std::string Notation::members(std::span<const Letter> letters) const {
    std::string text;
    std::map<char32_t, const std::string*> by_code;
    for (const Letter each : letters) {
        const std::string& name = automaton_.alphabet()[index(each)];
        // A range would leave out control characters.
        if (!name.empty() && is_character(name) && printable(name) == name) {
            by_code.emplace(code_point(name), &name);
        } else {
            text += letter(name, true);
        }
        output_->budget().tick(64);
    }
    for (auto first = by_code.begin(); first != by_code.end();) {
        const auto last = std::adjacent_find(
            first, by_code.end(), [](auto one, auto next) { return one.first + 1 != next.first; });
        const auto end = last == by_code.end() ? last : std::next(last);
        const bool is_range = std::distance(first, end) > 3;
        if (is_range) text.append(letter(*first->second, true)).push_back('-');
        for (first = is_range ? std::prev(end) : first; first != end; ++first) {
            text += letter(*first->second, true);
        }
    }
    return text;
}

Text Notation::letters(std::span<const Letter> letters) const {
    const auto name = [&](Letter each) -> const std::string& {
        return automaton_.alphabet()[index(each)];
    };
    // A letter that no class names does just what any other does, so it need not be named.
    if (std::ranges::count(letters, any_other_letter, name) != 0) {
        std::vector<Letter> others;
        for (const Letter each : automaton_.letters()) {
            if (!std::ranges::binary_search(letters, each)) others.push_back(each);
        }
        output_->budget().tick(automaton_.letters().size());
        if (others.empty()) return {is_textbook_ ? "Σ" : "."};
        return {fmt::format("[^{}]", members(others))};
    }
    if (letters.size() == 1) return {letter(name(letters[0]), false)};
    if (!is_textbook_) return {fmt::format("[{}]", members(letters))};
    std::vector<std::string> names;
    for (const Letter each : letters) names.push_back(letter(name(each), false));
    return {join(names, union_sign()), Text::Level::choice};
}

std::string Notation::degree(Degree degree) const {
    const Lattice& lattice = *automaton_.lattice();
    const std::string text = lattice.print(output_->rounded(degree));
    output_->budget().tick(256 + text.size());
    const bool has_escapes = lattice.outputs() != nullptr;
    if (text.empty() || text[0] == ' ' || printable(text) != text ||
        (!has_escapes && text.find('>') != std::string::npos)) {
        output_->refuse("an expression cannot hold the degree " + quote(text) + "; save as YAML");
    }
    return fmt::format("<{}>", replace_all(text, ">", "\\>"));
}

}  // namespace brzo::expression
