#include "tokens.hpp"

namespace brzo::mata {
namespace {

/// One line may list every state, and its tokens take far more room than its text.
void append(Tokens& tokens, Token token, Budget& budget) {
    if (tokens.size() == tokens.capacity()) budget.reserve(tokens.size() * sizeof(Token));
    budget.tick(16 + token.text.size());
    tokens.push_back(std::move(token));
}

}  // namespace

Tokens Lexer::next_line() {
    Tokens line;
    while (at_ < text_.size() && (text_[at_] != '\n' || line.empty())) {
        budget_->tick();
        const char c = text_[at_];
        if (c == ' ' || c == '\t' || c == '\n') {
            ++at_;
        } else if (c == '#') {
            at_ = std::min(text_.find('\n', at_), text_.size());
        } else if (continues_line()) {
            at_ = std::min(text_.find('\n', at_), text_.size() - 1) + 1;
        } else {
            append(line, c == '"' ? quoted() : bare(), *budget_);
        }
    }
    return line;
}

bool Lexer::continues_line() const {
    if (text_[at_] != '\\') return false;
    const std::size_t next = text_.find_first_not_of(" \t", at_ + 1);
    return next == std::string_view::npos || text_[next] == '\n';
}

Token Lexer::quoted() {
    Token token{"", text_.substr(at_++), true};
    for (; at_ < text_.size() && text_[at_] != '\n'; ++at_) {
        if (text_[at_] == '"') {
            ++at_;
            return token;
        }
        if (text_.substr(at_, 2) == "\\\"" || text_.substr(at_, 2) == "\\\\") ++at_;
        token.text += text_[at_];
    }
    input_->fail(token.where, "this quote is never closed");
}

Token Lexer::bare() {
    const std::size_t start = at_++;
    const auto opens_quote = [&] {
        return text_[at_] == '"' && operators.find(text_[at_ - 1]) != std::string_view::npos;
    };
    while (at_ < text_.size() && static_cast<unsigned char>(text_[at_]) > ' ' &&
           text_[at_] != '#' && !opens_quote() && !continues_line()) {
        ++at_;
    }
    return {std::string(text_.substr(start, at_ - start)), text_.substr(start), false};
}

Tokens split_at_operators(std::span<const Token> tokens, Budget& budget) {
    Tokens pieces;
    for (const Token& token : tokens) {
        if (token.is_quoted) {
            append(pieces, token, budget);
            continue;
        }
        for (std::size_t at = 0; at < token.text.size();) {
            const std::size_t next = token.text.find_first_of(operators, at);
            const std::size_t size = std::max<std::size_t>(next - at, 1);
            append(pieces, {token.text.substr(at, size), token.where.substr(at), false}, budget);
            at += pieces.back().text.size();
        }
    }
    return pieces;
}

std::optional<Tokens> disjuncts(std::span<const Token> formula) {
    while (formula.size() > 2 && formula.front().is("(") && formula.back().is(")")) {
        formula = formula.subspan(1, formula.size() - 2);
    }
    if (formula.size() % 2 == 0) return std::nullopt;
    Tokens names;
    for (std::size_t at = 0; at < formula.size(); at += 2) {
        if (formula[at].is_operator() || (at > 0 && !formula[at - 1].is("|"))) return std::nullopt;
        names.push_back(formula[at]);
    }
    return names;
}

}  // namespace brzo::mata
