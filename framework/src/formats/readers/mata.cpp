/// \file
/// Mata's `@NFA-explicit`.
#include "core/text.hpp"
#include "formats/readers/readers.hpp"

#include <fmt/core.h>

#include <set>

namespace brzo {
namespace {

struct Token {
    std::string text;
    std::size_t offset;
    bool is_quoted;

    [[nodiscard]] bool is(std::string_view bare) const { return !is_quoted && text == bare; }
};

using Tokens = std::vector<Token>;

class Lexer {
public:
    Lexer(const Source& source, Budget& budget)
        : source_(&source), text_(source.text()), budget_(&budget) {}

    /// The next line that has tokens, with its continuations; empty at the end.
    Tokens next_line() {
        Tokens line;
        while (at_ < text_.size() && (text_[at_] != '\n' || line.empty())) {
            budget_->tick(16);
            const char c = text_[at_];
            const bool is_formula =
                !line.empty() && (line[0].is("%Initial") || line[0].is("%Final"));
            if (c == ' ' || c == '\t' || c == '\n') {
                ++at_;
            } else if (c == '#') {
                at_ = std::min(text_.find('\n', at_), text_.size());
            } else if (continues_line()) {
                at_ = std::min(text_.find('\n', at_), text_.size() - 1) + 1;
            } else {
                line.push_back(c == '"' ? quoted() : bare(is_formula ? "!&|()" : ""));
            }
        }
        return line;
    }

private:
    [[nodiscard]] bool continues_line() const {
        if (text_[at_] != '\\') return false;
        const std::size_t next = text_.find_first_not_of(" \t", at_ + 1);
        return next == std::string_view::npos || text_[next] == '\n';
    }

    Token quoted() {
        Token token{"", at_++, true};
        for (; at_ < text_.size() && text_[at_] != '\n'; ++at_) {
            if (text_[at_] == '"') {
                ++at_;
                return token;
            }
            if (text_.substr(at_, 2) == "\\\"" || text_.substr(at_, 2) == "\\\\") ++at_;
            token.text += text_[at_];
        }
        source_->fail(token.offset, "this quote is never closed");
    }

    Token bare(std::string_view operators) {
        const auto is_operator = [&] {
            return operators.find(text_[at_]) != std::string_view::npos;
        };
        const std::size_t start = at_;
        if (is_operator()) return {{text_[at_++]}, start, false};
        while (at_ < text_.size() && static_cast<unsigned char>(text_[at_]) > ' ' &&
               !is_operator() && !continues_line()) {
            ++at_;
        }
        return {std::string(text_.substr(start, at_ - start)), start, false};
    }

    const Source* source_;
    std::string_view text_;
    Budget* budget_;
    std::size_t at_ = 0;
};

/// The states that satisfy a formula: those listed, or all but those.
struct StateSet {
    std::set<State> listed;
    bool is_complement = false;

    StateSet operator!() && { return {std::move(listed), !is_complement}; }

    friend StateSet operator|(StateSet a, StateSet b) {
        if (b.is_complement && (!a.is_complement || b.listed.size() < a.listed.size())) {
            std::swap(a, b);
        }
        if (!a.is_complement) {
            if (a.listed.size() < b.listed.size()) std::swap(a, b);
            a.listed.merge(b.listed);
        } else if (b.is_complement) {
            std::erase_if(a.listed, [&](State state) { return !b.listed.contains(state); });
        } else {
            for (const State state : b.listed) a.listed.erase(state);
        }
        return a;
    }
};

/// `q0 q2`, `q0 | q2`, `!q0 & !q2` and the like.
class Formula {
public:
    Formula(const Tokens& line, const Source& source, Builder& builder)
        : line_(&line), source_(&source), builder_(&builder) {}

    StateSet parse() {
        StateSet set = alternatives(0);
        if (at_ < line_->size()) fail("this bracket was never opened");
        return set;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        source_->fail((*line_)[std::min(at_, line_->size() - 1)].offset, cause);
    }

    bool take(std::string_view symbol) {
        const bool is_next = at_ < line_->size() && (*line_)[at_].is(symbol);
        at_ += is_next ? 1 : 0;
        return is_next;
    }

    StateSet alternatives(std::size_t depth) {
        if (depth > Document::most_depth) {
            fail(fmt::format("nesting goes beyond the limit of {} levels", Document::most_depth));
        }
        StateSet set;
        while (at_ < line_->size() && !(*line_)[at_].is(")")) {
            take("|");
            StateSet failing = !operand(depth);
            while (take("&")) failing = std::move(failing) | !operand(depth);
            set = std::move(set) | !std::move(failing);
        }
        return set;
    }

    StateSet operand(std::size_t depth) {
        bool is_negated = false;
        while (take("!")) is_negated = !is_negated;
        StateSet set;
        if (take("(")) {
            set = alternatives(depth + 1);
            if (!take(")")) fail("expected ')'");
        } else if (take("true") || take("\\true")) {
            set.is_complement = true;
        } else if (!take("false") && !take("\\false")) {
            if (at_ == line_->size() || take("&") || take("|") || take(")")) {
                fail("expected a state");
            }
            set.listed.insert(builder_->state((*line_)[at_++].text));
        }
        return is_negated ? !std::move(set) : std::move(set);
    }

    const Tokens* line_;
    const Source* source_;
    Builder* builder_;
    std::size_t at_ = 1;
};

class MataReader {
public:
    MataReader(const Source& source, const ReadContext& context)
        : source_(&source),
          budget_(context.budget),
          builder_(context.lattice(), {}, *context.budget) {}

    Automaton read() && {
        // The keys come first, since they say which letters are the empty word.
        for_each_line([&](const Tokens& line) {
            if (is_key(line)) read_key(line);
        });
        for (const std::string& letter : declared_) {
            if (!epsilons_.contains(letter)) builder_.letter(letter);
        }
        for_each_line([&](const Tokens& line) {
            if (!is_key(line)) read_transition(line);
        });
        for (std::uint32_t at = 0; at < builder_.state_count(); ++at) {
            const State state{at};
            if (initial_.listed.contains(state) != initial_.is_complement) {
                builder_.add_initial(state);
            }
            if (final_.listed.contains(state) != final_.is_complement) builder_.add_final(state);
        }
        if (declared_.empty()) builder_.sort_alphabet();
        return build(std::move(builder_), first_empty_word_);
    }

private:
    static bool is_key(const Tokens& line) {
        return !line[0].is_quoted && line[0].text.starts_with('%');
    }

    void for_each_line(const std::function<void(const Tokens&)>& visit) {
        Lexer lexer(*source_, *budget_);
        const Tokens header = lexer.next_line();
        if (header.empty()) source_->fail(std::size_t{0}, "the file is empty");
        if (header.size() != 1 || !header[0].is("@NFA-explicit")) {
            source_->fail(header[0].offset, fmt::format("only @NFA-explicit can be read, not {}",
                                                        quote(header[0].text)));
        }
        for (Tokens line = lexer.next_line(); !line.empty(); line = lexer.next_line()) {
            if (!line[0].is_quoted && line[0].text.starts_with('@')) {
                source_->fail(line[0].offset,
                              "a second automaton starts here, and a file holds only one");
            }
            visit(line);
        }
    }

    void read_key(const Tokens& line) {
        const std::string& key = line[0].text;
        if (key == "%Initial" || key == "%Final") {
            StateSet& set = key == "%Initial" ? initial_ : final_;
            set = std::move(set) | Formula(line, *source_, builder_).parse();
        } else if (key == "%Epsilon" || key.starts_with("%Alphabet") ||
                   key.starts_with("%States")) {
            for (const Token& token : std::span(line).subspan(1)) {
                if (key == "%Epsilon") epsilons_.insert(token.text);
                if (key.starts_with("%Alphabet")) declared_.push_back(letter_name(token));
                if (key.starts_with("%States")) builder_.state(token.text);
            }
        } else if (key != "%Name") {
            source_->fail(line[0].offset,
                          unknown_name("key", key,
                                       {"%Initial", "%Final", "%Alphabet-auto", "%Alphabet-enum",
                                        "%States-auto", "%States-enum", "%Epsilon", "%Name"}));
        }
    }

    [[nodiscard]] const std::string& letter_name(const Token& token) const {
        if (token.text.empty()) source_->fail(token.offset, "a letter needs a name");
        return token.text;
    }

    void read_transition(const Tokens& line) {
        if (line.size() != 3) {
            source_->fail(line[0].offset, "expected a transition, FROM LETTER TO");
        }
        const State source = builder_.state(line[0].text);
        const State target = builder_.state(line[2].text);
        if (epsilons_.contains(line[1].text)) {
            if (!first_empty_word_) first_empty_word_ = source_->place(line[1].offset);
            builder_.add_empty_transition(source, target);
            return;
        }
        const std::size_t known = builder_.letter_count();
        const Letter letter = builder_.letter(letter_name(line[1]));
        if (!declared_.empty() && index(letter) == known) {
            source_->fail(
                line[1].offset,
                fmt::format("the letter {} is not declared in the alphabet", quote(line[1].text)));
        }
        builder_.add_transition(source, letter, target);
    }

    const Source* source_;
    Budget* budget_;
    Builder builder_;
    StateSet initial_;
    StateSet final_;
    std::vector<std::string> declared_;
    std::set<std::string> epsilons_;
    std::optional<Place> first_empty_word_;
};

}  // namespace

Automaton read_mata(const Source& source, const ReadContext& context) {
    return MataReader(source, context).read();
}

}  // namespace brzo
