#include "tokens.hpp"

namespace brzo::mata {
namespace {

/// One line may list every state, and its tokens take far more room than its text.
void append(Tokens& tokens, Token token, Budget& budget) {
    if (tokens.size() == tokens.capacity()) budget.reserve(tokens.size() * sizeof(Token));
    budget.tick(16 + token.text.size());
    tokens.push_back(token);
}

}  // namespace

Line split_line(std::string_view text) {
    static constexpr auto is_special = [] {
        std::array<bool, 256> table{};
        for (const std::string_view some : {operators, std::string_view(" \t\"#\\")}) {
            for (const char c : some) table.at(static_cast<unsigned char>(c)) = true;
        }
        return table;
    }();
    std::array<std::string_view, 3> names;
    std::size_t at = 0;
    const auto skip_blanks = [&] {
        while (at < text.size() && (text[at] == ' ' || text[at] == '\t')) ++at;
    };
    for (std::string_view& name : names) {
        skip_blanks();
        const std::size_t start = at;
        while (at < text.size() && !is_special[static_cast<unsigned char>(text[at])]) ++at;
        if (at == start) return {text};
        name = text.substr(start, at - start);
    }
    skip_blanks();
    if (at < text.size() || names[0][0] == '%' || names[0][0] == '@') return {text};
    return {text, names};
}

Tokens Lexer::line_at(std::string_view start) {
    at_ = static_cast<std::size_t>(start.data() - text_.data());
    Tokens line;
    while (at_ < text_.size() && text_[at_] != '\n') {
        budget_->tick();
        const char c = text_[at_];
        if (c == ' ' || c == '\t') {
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
    const std::string_view where = text_.substr(at_++);
    std::string name;
    for (; at_ < text_.size() && text_[at_] != '\n'; ++at_) {
        if (text_[at_] == '"') {
            ++at_;
            const std::string_view plain = where.substr(1, name.size());
            return {plain == name ? plain : unescaped_.emplace_back(std::move(name)), where, true};
        }
        if (text_.substr(at_, 2) == "\\\"" || text_.substr(at_, 2) == "\\\\") ++at_;
        name += text_[at_];
    }
    input_->fail(where, "this quote is never closed");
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
    return {text_.substr(start, at_ - start), text_.substr(start), false};
}

Tokens split_at_operators(std::span<const Token> tokens, Budget& budget) {
    Tokens pieces;
    for (const Token& token : tokens) {
        if (token.is_quoted) {
            append(pieces, token, budget);
            continue;
        }
        for (std::size_t at = 0; at < token.text.size();) {
            const std::string_view rest = token.text.substr(at);
            const auto next = std::ranges::find_if(rest, is_operator_sign) - rest.begin();
            const auto size = static_cast<std::size_t>(std::max<std::ptrdiff_t>(next, 1));
            append(pieces, {rest.substr(0, size), token.where.substr(at), false}, budget);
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
