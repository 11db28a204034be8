/// \file
/// The tokens of a `.mata` or `.vtf` file.
#pragma once

#include <brzo/format.hpp>

#include <array>
#include <deque>
#include <optional>
#include <span>
#include <vector>

namespace brzo::mata {

constexpr std::string_view operators = "!&|()";

constexpr auto is_operator_sign = [](char c) {
    return std::ranges::find(operators, c) != operators.end();
};

struct Token {
    /// A view into the input or, where it had escapes, into the lexer.
    std::string_view text;
    /// The input from its start on.
    std::string_view where;
    bool is_quoted;

    [[nodiscard]] bool is(std::string_view bare) const { return !is_quoted && text == bare; }
    [[nodiscard]] bool has_operator() const {
        return !is_quoted && std::ranges::any_of(text, is_operator_sign);
    }
    [[nodiscard]] bool is_operator() const { return text.size() == 1 && has_operator(); }
};

using Tokens = std::vector<Token>;

class Lexer {
public:
    explicit Lexer(Input& input) : input_(&input), text_(input.text()), budget_(&input.budget()) {}

    /// The tokens of the line at `start`, a view into the text, and of its continuations.
    Tokens line_at(std::string_view start);
    /// Where the last line ended.
    [[nodiscard]] const char* position() const { return text_.data() + at_; }
    /// Goes on after `lines`.
    void pass(std::string_view lines) {
        at_ = static_cast<std::size_t>(lines.end() - text_.begin());
    }
    /// Whether `line` was read already, as a continuation.
    [[nodiscard]] bool has_passed(std::string_view line) const { return line.data() < position(); }

private:
    [[nodiscard]] bool continues_line() const;
    Token quoted();
    Token bare();

    Input* input_;
    std::string_view text_;
    Budget* budget_;
    std::size_t at_ = 0;
    std::deque<std::string> unescaped_;
};

/// A line, and its three names if it is a transition that needs no lexer, as nearly all do.
struct Line {
    std::string_view text;
    std::optional<std::array<std::string_view, 3>> names{};
};

Line split_line(std::string_view text);

/// `tokens` with each operator as a token of its own, since formulas need no spaces.
Tokens split_at_operators(std::span<const Token> tokens, Budget& budget);

/// The names in a formula like `a | b` or `(a | b)`, which is split at its operators. Nothing for
/// any other.
std::optional<Tokens> disjuncts(std::span<const Token> formula);

}  // namespace brzo::mata
