/// \file
/// The characters and letters of an expression.
#pragma once

#include "core/hash.hpp"
#include "operations/syntax.hpp"

#include <brzo/detail/names.hpp>

#include <set>

namespace brzo {

/// Walks through the text. It always rests on a character that is not blank, or at the end.
class Scanner {
public:
    Scanner(std::string_view text, const OnDoubt& on_doubt, Budget& budget);

    [[nodiscard]] std::size_t offset() const { return at_; }
    [[nodiscard]] bool is_done() const { return at_ == text_.size(); }
    [[nodiscard]] bool is_at_any_of(std::string_view signs) const {
        return !is_done() && std::ranges::count(signs, text_[at_]) != 0;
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

    /// Passes the next `closer` and returns what comes before. Fails at `opener` if there is none.
    /// Where it `has_escapes`, a backslash hides the next character, and stays.
    std::string_view take_until(char closer, std::size_t opener, bool has_escapes = false);

    /// A character, an escaped sign or a quoted name. It is valid until the next call.
    std::string_view take_letter();

    /// Reports a doubt, unless there has been one of that `kind`.
    void doubt(std::string_view kind, std::size_t offset, const std::string& text);

    [[noreturn]] void fail(std::size_t offset, const Message& cause) const;
    /// Fails at the bracket or quote at `opener`.
    [[noreturn]] void fail_unclosed(std::size_t opener) const;

private:
    /// Reads one character, or one that is escaped, and leaves the blanks after it.
    std::string_view read_character();
    [[nodiscard]] Place place(std::size_t offset) const;

    std::string_view text_;
    const OnDoubt* on_doubt_;
    std::set<std::string_view> doubts_;
    Budget* budget_;
    std::size_t at_ = 0;
    bool follows_blank_ = false;
    std::string name_;
};

/// Reads letters and classes, and numbers the distinct ones. What `.` and `[^a]` stand for is known
/// only at the end, once the alphabet is.
class ClassReader {
public:
    ClassReader(Scanner& scanner, const std::optional<Alphabet>& alphabet, Budget& budget);

    /// The number of the letter, `[…]` or `.` that comes next.
    std::uint32_t read();

    /// Gives `expression` its alphabet and classes.
    void finish(Expression& expression) const;

private:
    /// Ends the list of a class that holds all letters but those listed.
    static constexpr std::uint32_t all_but = ~0U;

    std::uint32_t read_class();
    void question_sign() const;
    void question_blank() const;
    void question_wildcard(std::span<const Letter> covered, const Alphabet& alphabet) const;
    void read_brackets(std::size_t opener);
    void add_letter(std::string_view name, std::size_t offset);
    void add_range(std::string_view from, std::string_view to, std::size_t offset);

    Scanner* scanner_;
    Budget* budget_;
    bool is_declared_;
    Names letters_;
    ArraySet<std::uint32_t> classes_;
    /// The class of each ASCII letter or digit that was met, which is most of a long expression.
    std::array<std::optional<std::uint32_t>, 128> plain_classes_;
    std::vector<std::uint32_t> members_;
    /// Where the first `.` or `[^…]` stands, and its class.
    std::optional<std::pair<std::size_t, std::uint32_t>> first_wildcard_;
};

}  // namespace brzo
