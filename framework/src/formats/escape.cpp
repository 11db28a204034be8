#include "formats/escape.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace brzo {
namespace {

bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool has_only(std::string_view text, std::string_view marks) {
    return std::all_of(text.begin(), text.end(), [&](char c) {
        return is_letter(c) || (c >= '0' && c <= '9') || marks.find(c) != std::string_view::npos;
    });
}

using Replacements = std::map<char, std::string_view>;

std::string replace_characters(std::string_view text, const Replacements& replacements) {
    std::string result;
    for (const char c : text) {
        const auto found = replacements.find(c);
        result += found != replacements.end() ? found->second : std::string_view(&c, 1);
    }
    return result;
}

/// A character beyond ASCII, for pdfLaTeX.
std::string tex_character(std::string_view character) {
    static constexpr std::array greek{"alpha",   "beta",   "gamma",    "delta", "varepsilon",
                                      "zeta",    "eta",    "theta",    "iota",  "kappa",
                                      "lambda",  "mu",     "nu",       "xi",    "mathit{o}",
                                      "pi",      "rho",    "varsigma", "sigma", "tau",
                                      "upsilon", "varphi", "chi",      "psi",   "omega"};
    constexpr std::u32string_view latin_gaps = U"Ð×Þð÷þĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";
    const char32_t code = code_point(character);
    if (code >= U'À' && code <= U'ž' && latin_gaps.find(code) == std::u32string_view::npos) {
        return std::string(character);
    }
    if (code >= U'α' && code <= U'ω') return fmt::format("$\\{}$", greek.at(code - U'α'));
    if (const std::size_t digit = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹").find(code); digit < 10) {
        return fmt::format("\\textsuperscript{{{}}}", digit);
    }
    static const std::map<char32_t, const char*> signs{
        {U'–', "\\textendash{}"}, {U'…', "\\dots{}"},    {U'␣', "\\textvisiblespace{}"},
        {U'“', "{}``{}"},         {U'”', "''{}"},        {U'−', "$-$"},
        {U'Σ', "$\\Sigma$"},      {U'∅', "$\\emptyset$"}};
    if (const auto sign = signs.find(code); sign != signs.end()) return sign->second;
    return fmt::format("\\texttt{{U+{:04X}}}", static_cast<std::uint32_t>(code));
}

}  // namespace

std::string json_string(std::string_view text) {
    std::string result = "\"";
    if (has_only(text, "_-./ ")) return result.append(text).append("\"");
    for (const std::string_view character : characters(text)) {
        const char32_t code = character_length(character) == 0 ? U'\uFFFD' : code_point(character);
        if (is_control(code) || code == U'\uFFFD') {
            result += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(code));
        } else {
            result.append(code == '"' || code == '\\' ? "\\" : "").append(character);
        }
    }
    return result + '"';
}

std::string yaml_string(std::string_view text) {
    static constexpr std::array words{"y", "n", "yes", "no", "on", "off", "true", "false", "null"};
    const bool is_word = text.size() <= 5 && std::all_of(text.begin(), text.end(), is_letter) &&
                         std::find(words.begin(), words.end(), fold_case(text)) != words.end();
    // Some readers take e5 for a number.
    const bool is_exponent =
        text.size() > 1 && (text[0] == 'e' || text[0] == 'E') && !is_letter(text[1]);
    const bool is_plain =
        !text.empty() && is_letter(text[0]) && has_only(text, "_-.") && !is_word && !is_exponent;
    return is_plain ? std::string(text) : json_string(text);
}

std::string dot_string(std::string_view text) {
    static const Replacements replacements{{'\\', "\\\\"}, {'"', "\\\""}, {'&', "&amp;"}};
    return fmt::format("\"{}\"", replace_characters(printable(text), replacements));
}

std::string tex_text(std::string_view text) {
    // The braces after some marks keep ligatures such as -- and !` from forming.
    static const Replacements replacements{{'\\', "\\textbackslash{}"},
                                           {'{', "\\{"},
                                           {'}', "\\}"},
                                           {'$', "\\textup{\\char36}"},
                                           {'&', "\\&"},
                                           {'#', "\\#"},
                                           {'%', "\\%"},
                                           {'_', "\\_"},
                                           {'^', "\\^{}"},
                                           {'~', "\\~{}"},
                                           {'<', "\\textless{}"},
                                           {'>', "\\textgreater{}"},
                                           {'|', "\\textbar{}"},
                                           {'"', "\\texttt{\\char34}"},
                                           {'`', "{}`{}"},
                                           {'\'', "'{}"},
                                           {'[', "{[}"},
                                           {']', "{]}"},
                                           {'*', "{*}"}};
    const std::string shown = printable(text);
    std::string result;
    for (const std::string_view character : characters(shown)) {
        if (character == "-" && result.ends_with('-')) result += "{}";
        result += character.size() == 1 ? replace_characters(character, replacements)
                                        : tex_character(character);
    }
    return result;
}

std::string xml_text(std::string_view text) {
    static const Replacements replacements{
        {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
    return replace_characters(printable(text), replacements);
}

std::string markdown_text(std::string_view text) {
    static const Replacements replacements{
        {'\\', "\\\\"}, {'|', "\\|"}, {'*', "\\*"}, {'_', "\\_"},   {'`', "\\`"},  {'[', "\\["},
        {']', "\\]"},   {'~', "\\~"}, {'$', "\\$"}, {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}};
    return replace_characters(printable(text), replacements);
}

std::string_view strip_cell(std::string_view text) {
    // The spaces that come with text pasted from a page: unbreakable, narrow, and of no width.
    static constexpr std::array<std::string_view, 3> spaces{"\u00A0", "\u202F", "\u200B"};
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        text = strip(text);
        for (const std::string_view space : spaces) {
            if (text.starts_with(space)) text.remove_prefix(space.size());
            if (text.ends_with(space)) text.remove_suffix(space.size());
        }
    }
    return text;
}

bool needs_apostrophe(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    return text.find_first_of("=+-@") == 0 || strip_cell(text) != text;
}

std::string csv_cell(std::string_view text) {
    std::string cell = needs_apostrophe(text) ? fmt::format("'{}", text) : std::string(text);
    if (cell.find_first_of(",;\"\t\n") == std::string::npos && strip_cell(cell) == cell) {
        return cell;
    }
    return fmt::format("\"{}\"", replace_all(cell, "\"", "\"\""));
}

std::string csv_field(std::string_view text) {
    return csv_cell(printable(text));
}

std::string shell_word(std::string_view text) {
    if (!text.empty() && has_only(text, "_-./=:,+")) return std::string(text);
    return fmt::format("'{}'", replace_all(std::string(text), "'", "'\\''"));
}

}  // namespace brzo
