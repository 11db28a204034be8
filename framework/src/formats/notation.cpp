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

/// Text in which each Latin letter that stands alone is a formula.
std::string with_lone_letters(std::string_view label) {
    const auto is_in_word = [](char c) { return is_latin_letter({&c, 1}) || is_digits({&c, 1}); };
    std::string text;
    while (!label.empty()) {
        const bool is_word = is_in_word(label[0]);
        const auto* const end =
            std::ranges::find_if(label, [&](char c) { return is_in_word(c) != is_word; });
        const std::string_view piece(label.begin(), end);
        text += is_latin_letter(piece) ? fmt::format("${}$", piece) : tex_text(piece);
        label.remove_prefix(piece.size());
    }
    return text;
}

}  // namespace

bool is_indexed(std::string_view name) {
    return name.size() > 1 && is_latin_letter(name.substr(0, 1)) && is_digits(name.substr(1));
}

std::string tex_state(std::string_view name) {
    return is_indexed(name) ? fmt::format("${}_{{{}}}$", name[0], name.substr(1)) : tex_text(name);
}

std::string tex_states(std::string_view label) {
    std::string text;
    while (!label.empty()) {
        const std::size_t end = std::min(label.find_first_of("{}, "), label.size());
        // A name with a blank in it is no formula, and is not taken apart.
        if (label.substr(end).starts_with(' ') && end != 0) return text + tex_text(label);
        text += tex_state(label.substr(0, end)) + tex_text(label.substr(end, 1));
        label.remove_prefix(std::min(end + 1, label.size()));
    }
    return text;
}

std::string tex_letters(std::string_view label) {
    for (const std::string_view sign : {"–", "Σ", ", other"}) {
        if (label.find(sign) != std::string_view::npos) return with_lone_letters(label);
    }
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
