#include "formats/notation.hpp"

#include "core/text.hpp"
#include "formats/escape.hpp"
#include "formats/labels.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

bool is_latin_letter(std::string_view text) {
    return text.size() == 1 && fold_case(text) >= "a" && fold_case(text) <= "z";
}

}  // namespace

bool is_indexed(std::string_view name) {
    return name.size() > 1 && is_latin_letter(name.substr(0, 1)) && is_digits(name.substr(1));
}

std::string tex_state(std::string_view name) {
    return is_indexed(name) ? fmt::format("${}_{{{}}}$", name[0], name.substr(1)) : tex_text(name);
}

std::string tex_letters(std::string_view label) {
    const bool is_formula = std::ranges::all_of(split_at_blanks(label), [](std::string_view part) {
        return is_latin_letter(part.substr(0, 1)) && part.find_first_not_of("/,", 1) != 1 &&
               part.find_first_not_of("0123456789./,-", 1) == std::string_view::npos;
    });
    if (!is_formula || label.empty()) return tex_text(label);
    // In braces, a minus is a sign and no operator.
    return fmt::format("${}$", replace_all(std::string(label), "-", "{-}"));
}

std::string tex_word(const Word& word, const Alphabet& alphabet) {
    if (word.empty() || !std::ranges::all_of(alphabet, is_latin_letter)) {
        return tex_text(word_label(word, alphabet));
    }
    std::string text;
    for (auto run = word.begin(); run != word.end();) {
        const auto end = std::find_if(run, word.end(), [&](Letter next) { return next != *run; });
        text += alphabet[index(*run)];
        if (end - run > 1) text += fmt::format("^{{{}}}", end - run);
        run = end;
    }
    return fmt::format("${}$", text);
}

}  // namespace brzo
