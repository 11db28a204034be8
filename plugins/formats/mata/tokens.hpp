/// \file
/// The tokens of a `.mata` or `.vtf` file.
#pragma once

#include <brzo/format.hpp>

#include <optional>
#include <span>
#include <vector>

namespace brzo::mata {

constexpr std::string_view operators = "!&|()";

struct Token {
    std::string text;
    /// The input from its start on.
    std::string_view where;
    bool is_quoted;

    [[nodiscard]] bool is(std::string_view bare) const { return !is_quoted && text == bare; }
    [[nodiscard]] bool has_operator() const {
        return !is_quoted && text.find_first_of(operators) != std::string::npos;
    }
    [[nodiscard]] bool is_operator() const { return text.size() == 1 && has_operator(); }
};

using Tokens = std::vector<Token>;

class Lexer {
public:
    explicit Lexer(Input& input) : input_(&input), text_(input.text()), budget_(&input.budget()) {}

    /// The next line that has tokens, with its continuations; empty at the end.
    Tokens next_line();

private:
    [[nodiscard]] bool continues_line() const;
    Token quoted();
    Token bare();

    Input* input_;
    std::string_view text_;
    Budget* budget_;
    std::size_t at_ = 0;
};

/// `tokens` with each operator as a token of its own, since formulas need no spaces.
Tokens split_at_operators(std::span<const Token> tokens, Budget& budget);

/// The names in a formula like `a | b` or `(a | b)`, which is split at its operators. Nothing for
/// any other.
std::optional<Tokens> disjuncts(std::span<const Token> formula);

}  // namespace brzo::mata
