#include "operations/scanner.hpp"

#include "core/error_in_text.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <charconv>

namespace brzo {
namespace {

bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

}  // namespace

bool is_surrogate(char32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

bool can_be_typed(char32_t code) {
    return code == '\t' || !is_control(code);
}

Scanner::Scanner(std::string_view text, ExpressionOptions::Syntax syntax, const OnDoubt& on_doubt,
                 Budget& budget)
    : text_(text), syntax_(syntax), on_doubt_(&on_doubt), budget_(&budget) {
    using enum Sign;
    for (const Sign sign : {choice, meeting, sequence, star, plus, empty_word, no_word, any}) {
        for (const std::string_view spelling : characters(spellings(sign))) {
            may_start_sign_.at(static_cast<unsigned char>(spelling[0])) = true;
        }
    }
    pass(0);
}

std::string_view Scanner::spellings(Sign sign) const {
    static constexpr std::array<std::string_view, 8> usual{"|", "&", "", "*", "+", "ε", "∅", "."};
    static constexpr std::array<std::string_view, 8> textbook{"|+∪∣∨", "&∩∧",       "·∘⋅•∙◦", "*∗⋆",
                                                              "⁺",     "εϵ𝜀𝜖ɛλ𝜆Λ!", "∅⌀Øø",   "Σ"};
    return (is_textbook() ? textbook : usual).at(static_cast<std::size_t>(sign));
}

bool Scanner::is_spelt(Sign sign) const {
    const std::string_view next = character();
    return character_length(next) != 0 && spellings(sign).find(next) != std::string_view::npos;
}

std::string_view Scanner::character() const {
    const std::string_view rest = text_.substr(at_);
    return rest.substr(0, std::max<std::size_t>(character_length(rest), 1));
}

void Scanner::pass(std::size_t bytes) {
    budget_->tick(16 + bytes);
    const std::size_t end = at_ += bytes;
    for (; !is_done() && is_blank(text_[at_]); ++at_) budget_->tick();
    follows_blank_ = at_ != end;
}

std::string_view Scanner::take_until(char closer, std::size_t opener, bool has_escapes) {
    std::size_t end = at_;
    while (end < text_.size() && text_[end] != closer) {
        end += has_escapes && text_[end] == '\\' ? 2U : 1U;
    }
    if (end >= text_.size()) fail_unclosed(opener);
    const std::string_view inside = text_.substr(at_, end - at_);
    pass(inside.size() + 1);
    return inside;
}

char32_t Scanner::read_code() {
    const std::size_t start = at_ - 1;
    const char kind = text_[at_++];
    if (const std::size_t named = std::string_view("ntr").find(kind); named < 3) {
        return U"\n\t\r"[named];
    }
    const std::string_view rest = text_.substr(at_, 8);
    const bool has_braces = kind == 'u' && rest.starts_with('{');
    const std::string_view digits = has_braces ? rest.substr(1) : rest.substr(0, 2);
    std::uint32_t code = 0;
    const auto count = static_cast<std::size_t>(
        std::from_chars(digits.begin(), digits.end(), code, 16).ptr - digits.begin());
    const bool is_whole =
        has_braces ? count > 0 && digits.substr(count).starts_with('}') : kind == 'x' && count == 2;
    if (!is_whole) {
        fail(start, R"(expected two hexadecimal digits as in \x41, or up to six as in \u{20AC})");
    }
    if (code > 0x10FFFF || is_surrogate(code)) fail(start, "no character has this code");
    at_ += has_braces ? count + 2 : count;
    return code;
}

std::string_view Scanner::read_character() {
    if (is_at_code()) {
        ++at_;
        coded_.clear();
        append_character(coded_, read_code());
        return coded_;
    }
    if (is_at_escape("dws")) fail(at_, "this is a class, and only one letter can stand here");
    if (is_at_escape("DWS")) {
        fail(at_, fmt::format(R"('\{}' has no meaning; any other letter is [^\{}])", text_[at_ + 1],
                              fold_case(text_.substr(at_ + 1, 1))));
    }
    if (text_[at_] == '\\') {
        if (++at_ == text_.size()) fail(at_ - 1, R"(nothing follows this '\'; the letter is \\)");
        if (is_alphanumeric(text_[at_])) {
            fail(at_ - 1, fmt::format(R"('\{}' has no meaning; there are \d, \w, \s, \n, \t, \r, )"
                                      R"(\x41 and \u{{20AC}}, and a sign is escaped as in \*)",
                                      text_[at_]));
        }
    }
    const std::string_view next = character();
    if (character_length(next) == 0) fail(at_, "this byte is not UTF-8");
    if (!can_be_typed(code_point(next))) {
        fail(at_, fmt::format(R"(the control character {} is a letter only as \u{{{:X}}})",
                              quote(next), std::uint32_t{code_point(next)}));
    }
    at_ += next.size();
    return next;
}

std::string_view Scanner::take_letter() {
    if (text_[at_] != '\'') {
        if (character() == "\u00A0") {
            fail(at_,
                 "this is a no-break space; type a plain one, or escape it to make it a letter");
        }
        if (character() == "\u200B" || character() == "\u2060" || character() == "\uFEFF") {
            fail(at_, "this character is invisible; delete it, or escape it to make it a letter");
        }
        const std::string_view letter = read_character();
        pass(0);
        return letter;
    }
    const std::size_t opener = at_++;
    for (name_.clear(); !take("'"); budget_->tick(16)) {
        if (is_done() || text_[at_] == '\n') fail_unclosed(opener);
        name_ += read_character();
    }
    if (name_.empty()) fail(opener, "a letter needs a name; the empty word is () or ε");
    return name_;
}

void Scanner::doubt(std::string_view kind, std::size_t offset, const Message& text) {
    if (doubts_.insert(kind).second) (*on_doubt_)({text, place(offset), offset});
}

void Scanner::fail(std::size_t offset, const Message& cause) const {
    throw ErrorInText(cause, place(offset), offset);
}

Place Scanner::place(std::size_t offset) const {
    Place place{"<expression>", 1, 1};
    for (const char byte : text_.substr(0, offset)) {
        if (byte == '\n') {
            ++place.line;
            place.column = 1;
        } else if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80) {
            ++place.column;
        }
    }
    return place;
}

void Scanner::fail_unclosed(std::size_t opener) const {
    const char sign = text_[opener];
    fail(opener, fmt::format(R"(this {} is never closed; the letter is \{})",
                             sign == '\'' ? "quote" : quote({&sign, 1}), sign));
}

}  // namespace brzo
