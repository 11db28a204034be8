/// \file
/// The characters and signs of an expression.
#pragma once

#include "operations/syntax.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace brzo {

/// The signs whose spellings depend on the syntax.
enum class Sign : std::uint8_t { choice, meeting, sequence, star, plus, empty_word, no_word, any };

inline bool is_alphanumeric(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

bool is_surrogate(char32_t code);
/// Whether it may stand in an expression as it is. Any other character needs its code.
bool can_be_typed(char32_t code);

/// Walks through the text. It always rests on a character that is not blank, or at the end.
class Scanner {
public:
    Scanner(std::string_view text, ExpressionOptions::Syntax syntax, const OnDoubt& on_doubt,
            Budget& budget);

    [[nodiscard]] bool is_textbook() const {
        return syntax_ == ExpressionOptions::Syntax::textbook;
    }
    [[nodiscard]] std::size_t offset() const { return at_; }
    [[nodiscard]] bool is_done() const { return at_ == text_.size(); }
    [[nodiscard]] bool is_at_any_of(std::string_view signs) const {
        return !is_done() && std::ranges::count(signs, text_[at_]) != 0;
    }
    [[nodiscard]] bool is_at(Sign sign) const {
        return !is_done() && may_start_sign_.at(static_cast<unsigned char>(peek())) &&
               is_spelt(sign);
    }
    /// Whether a letter comes next that is given by its code, as `\n` or `\x41`.
    [[nodiscard]] bool is_at_code() const { return is_at_escape("ntrxu"); }
    /// Whether a backslash and one of `letters` come next.
    [[nodiscard]] bool is_at_escape(std::string_view letters) const {
        return is_at_any_of("\\") && at_ + 1 < text_.size() &&
               std::ranges::count(letters, text_[at_ + 1]) != 0;
    }
    /// Whether blanks were passed to get here.
    [[nodiscard]] bool follows_blank() const { return follows_blank_; }
    /// The next byte, which must exist.
    [[nodiscard]] char peek() const { return text_[at_]; }
    /// Empty at the end.
    [[nodiscard]] std::string_view character() const;

    /// Passes so many bytes, and the blanks after them.
    void pass(std::size_t bytes);

    /// Passes `sign` if it comes next.
    bool take(std::string_view sign) {
        if (is_done() || peek() != sign[0] || !text_.substr(at_).starts_with(sign)) return false;
        pass(sign.size());
        return true;
    }

    bool take(Sign sign) { return is_at(sign) && take(character()); }

    /// Passes the next `closer` and returns what comes before. Fails at `opener` if there is none.
    /// Where it `has_escapes`, a backslash hides the next character, and stays.
    std::string_view take_until(char closer, std::size_t opener, bool has_escapes = false);

    /// A character, an escaped sign or a quoted name. It is valid until the next call.
    std::string_view take_letter();

    /// Reports a doubt, unless there has been one of that `kind`.
    void doubt(std::string_view kind, std::size_t offset, const Message& text);

    [[noreturn]] void fail(std::size_t offset, const Message& cause) const;
    /// Fails at the bracket or quote at `opener`.
    [[noreturn]] void fail_unclosed(std::size_t opener) const;

private:
    /// Reads one character, or one that is escaped, and leaves the blanks after it.
    std::string_view read_character();
    /// Reads what follows the backslash of a code.
    char32_t read_code();
    [[nodiscard]] std::string_view spellings(Sign sign) const;
    [[nodiscard]] bool is_spelt(Sign sign) const;
    [[nodiscard]] Place place(std::size_t offset) const;

    std::string_view text_;
    ExpressionOptions::Syntax syntax_;
    /// By first byte, so that a plain letter is compared with no spelling.
    std::array<bool, 256> may_start_sign_{};
    const OnDoubt* on_doubt_;
    std::set<std::string_view> doubts_;
    Budget* budget_;
    std::size_t at_ = 0;
    bool follows_blank_ = false;
    std::string name_;
    std::string coded_;
};

}  // namespace brzo
