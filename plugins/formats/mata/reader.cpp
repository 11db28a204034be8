#include "mata.hpp"
#include "tokens.hpp"

#include <brzo/detail/names.hpp>

#include <fmt/core.h>

#include <map>
#include <set>

namespace brzo::mata {
namespace {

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
    Formula(const Tokens& line, Input& input, Builder& builder)
        : line_(&line), input_(&input), builder_(&builder) {}

    StateSet parse() {
        StateSet set = alternatives(0);
        if (at_ < line_->size()) fail("this bracket was never opened");
        return set;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        input_->fail((*line_)[std::min(at_, line_->size() - 1)].where, cause);
    }

    bool take(std::string_view symbol) {
        const bool is_next = at_ < line_->size() && (*line_)[at_].is(symbol);
        at_ += is_next ? 1 : 0;
        return is_next;
    }

    StateSet alternatives(std::size_t depth) {
        if (depth > Input::most_depth) {
            fail(fmt::format("nesting goes beyond the limit of {} levels", Input::most_depth));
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
    Input* input_;
    Builder* builder_;
    std::size_t at_ = 1;
};

class Reader {
public:
    Reader(Input& input)
        : input_(&input), budget_(&input.budget()), builder_(input.lattice(), {}, input.budget()) {}

    Automaton read() && {
        // The keys come first, since they say which letters are the empty word.
        for_each_line([&](const Tokens& line) {
            if (is_key(line)) {
                read_key(line);
            } else if (line.size() == 3 && arity_of(line[1])) {
                has_ranked_label_ = true;
            }
        });
        question_unknown_key();
        declare_plain_alphabet();
        for (std::uint32_t at = 0; at < declared_.size(); ++at) {
            budget_->tick(16);
            if (!epsilons_.find(declared_[at])) builder_.letter(declared_[at]);
        }
        for_each_line([&](const Tokens& line) {
            if (!is_key(line)) read_transition(line);
        });
        if (!unused_with_comma_.empty()) {
            const auto& [name, token] = *unused_with_comma_.begin();
            warn(quote(name) +
                     " is read as one state, which is on no transition; separate states with "
                     "spaces, or put the name in quotes",
                 input_->place(token.where));
        }
        for (std::uint32_t at = 0; at < builder_.state_count(); ++at) {
            const State state{at};
            budget_->tick(16);
            if (initial_.listed.contains(state) != initial_.is_complement) {
                builder_.add_initial(state);
            }
            if (final_.listed.contains(state) != final_.is_complement) builder_.add_final(state);
        }
        if (declared_.size() == 0) builder_.sort_alphabet();
        return std::move(builder_).build();
    }

private:
    static bool is_key(const Tokens& line) {
        return !line[0].is_quoted && line[0].text.starts_with('%');
    }

    void for_each_line(const std::function<void(const Tokens&)>& visit) {
        Lexer lexer(*input_);
        const Tokens header = lexer.next_line();
        if (header.empty()) input_->fail(input_->text(), "the file is empty");
        if (header.size() != 1 || !(header[0].is("@NFA-explicit") || header[0].is("@NFA"))) {
            input_->fail(header[0].where,
                         fmt::format("only @NFA-explicit and @NFA can be read, not {}",
                                     quote(header[0].text)));
        }
        for (Tokens line = lexer.next_line(); !line.empty(); line = lexer.next_line()) {
            if (!line[0].is_quoted && line[0].text.starts_with('@')) {
                input_->fail(line[0].where,
                             "a second automaton starts here, and a file holds only one");
            }
            visit(line);
        }
    }

    void read_key(const Tokens& line) {
        const std::string& key = line[0].text;
        const auto values = std::span(line).subspan(1);
        keys_.insert(key);
        if (key == "%Initial" || key == "%Final") {
            StateSet& set = key == "%Initial" ? initial_ : final_;
            const Tokens formula = split_at_operators(line, *budget_);
            set = std::move(set) | Formula(formula, *input_, builder_).parse();
            for (const Token& name : formula) {
                if (name.is_quoted || name.text.find(',') == std::string::npos) continue;
                unused_with_comma_.emplace(name.text, name);
            }
        } else if (key == "%Alphabet") {
            plain_alphabet_.insert(plain_alphabet_.end(), values.begin(), values.end());
        } else if (key == "%Epsilon") {
            read_epsilons(split_at_operators(values, *budget_));
        } else if (key.starts_with("%Alphabet")) {
            for (const Token& value : values) {
                declared_.insert(letter_name(value), *budget_);
            }
        } else if (key.starts_with("%States")) {
            for (const Token& value : values) builder_.state(value.text);
        } else if (key != "%Name" && key != "%Attribute" && !key.starts_with("%Nodes") &&
                   !unknown_key_) {
            unknown_key_ = line[0];
        }
    }

    /// What follows the colon in `go:1`.
    static std::optional<std::string_view> arity_of(const Token& symbol) {
        const std::size_t colon = symbol.text.rfind(':');
        if (symbol.is_quoted || colon == 0 || colon == std::string::npos) return std::nullopt;
        const std::string_view arity = std::string_view(symbol.text).substr(colon + 1);
        return is_digits(arity) ? std::optional(arity) : std::nullopt;
    }

    /// VATA's files may give each symbol its arity, as Timbuk does. Those of 0 mark initial states.
    void declare_plain_alphabet() {
        const auto is_ranked = [](const Token& symbol) { return arity_of(symbol).has_value(); };
        const bool has_arities =
            !has_ranked_label_ && std::ranges::all_of(plain_alphabet_, is_ranked);
        for (const Token& symbol : plain_alphabet_) {
            if (!has_arities) {
                declared_.insert(letter_name(symbol), *budget_);
            } else if (arity_of(symbol) == "1") {
                declared_.insert(symbol.text.substr(0, symbol.text.rfind(':')), *budget_);
            } else if (arity_of(symbol) != "0") {
                input_->fail(symbol.where,
                             quote(symbol.text) +
                                 " has an arity above 1, so this is a tree automaton; only word "
                                 "automata can be read");
            }
        }
    }

    void read_epsilons(const Tokens& formula) {
        // An operator by itself can only be meant as a letter.
        if (formula.size() == 1) {
            epsilons_.insert(formula[0].text);
            return;
        }
        for (const Token& piece : formula) {
            if (piece.is("!") || piece.is("&")) {
                input_->fail(piece.where, "expected letters, or a disjunction such as e1 | e2");
            }
            if (!piece.is_operator()) epsilons_.insert(piece.text);
        }
    }

    /// Mata passes over keys that it does not know. Where a needed one is missing, it is a slip.
    void question_unknown_key() const {
        if (!unknown_key_) return;
        if (keys_.find("%Initial") && keys_.find("%Final")) {
            warn(fmt::format("the key {} is ignored", quote(unknown_key_->text)),
                 input_->place(unknown_key_->where));
            return;
        }
        input_->fail(unknown_key_->where,
                     unknown_name("key", unknown_key_->text,
                                  {"%Initial", "%Final", "%Alphabet-auto", "%Alphabet-enum",
                                   "%States-auto", "%States-enum", "%Epsilon", "%Name"}));
    }

    [[nodiscard]] const std::string& letter_name(const Token& token) const {
        if (token.text.empty()) input_->fail(token.where, "a letter needs a name");
        return token.text;
    }

    void read_transition(const Tokens& line) {
        const auto malformed = [&] {
            input_->fail(line[0].where, "expected a transition, FROM LETTER TO");
        };
        if (line.size() < 3) malformed();
        const State source = builder_.state(line[0].text);
        const State target = builder_.state(line.back().text);
        unused_with_comma_.erase(line[0].text);
        unused_with_comma_.erase(line.back().text);
        const auto label = std::span(line).subspan(1, line.size() - 2);
        const bool is_one_token = label.size() == 1;
        if (is_one_token && (!label[0].has_operator() || declared_.find(label[0].text))) {
            add(source, label[0], target);
            return;
        }
        const Tokens pieces = split_at_operators(label, *budget_);
        if (pieces.size() == 2 && pieces[0].is("(") && pieces[1].is(")")) {
            add_empty(source, pieces[0], target);
        } else if (const auto letters = disjuncts(pieces)) {
            for (const Token& letter : *letters) add(source, letter, target);
        } else if (is_one_token) {
            add(source, label[0], target);
        } else {
            malformed();
        }
    }

    void add_empty(State source, const Token& label, State target) {
        input_->note_empty_transition(label.where);
        builder_.add_empty_transition(source, target);
    }

    void add(State source, const Token& label, State target) {
        if (epsilons_.find(label.text)) {
            add_empty(source, label, target);
            return;
        }
        const std::size_t known = builder_.letter_count();
        const Letter letter = builder_.letter(letter_name(label));
        if (index(letter) == known) question_new_letter(label);
        builder_.add_transition(source, letter, target);
    }

    void question_new_letter(const Token& label) const {
        const std::string name = quote(label.text);
        if (declared_.size() > 0) {
            input_->fail(label.where,
                         fmt::format("the letter {} is not declared in the alphabet", name));
        }
        if (label.is_quoted) return;
        if (is_empty_word(label.text) || looks_like_empty_word(label.text)) {
            warn(name + " is read as a letter; if it is the empty word, name it after %Epsilon",
                 input_->place(label.where));
        } else if (label.text.size() > 1 &&
                   (label.text[0] == '!' || label.text.find('&') != std::string::npos)) {
            warn(name +
                     " is read as one letter, and not as a formula; if it is one, put it in quotes",
                 input_->place(label.where));
        }
    }

    Input* input_;
    Budget* budget_;
    Builder builder_;
    StateSet initial_;
    StateSet final_;
    Names declared_;
    /// The symbols after `%Alphabet`, and whether a transition has one with a colon and a number.
    Tokens plain_alphabet_;
    bool has_ranked_label_ = false;
    /// Initial and final states whose name may be meant as a list.
    std::map<std::string, Token> unused_with_comma_;
    Names epsilons_;
    Names keys_;
    std::optional<Token> unknown_key_;
};

}  // namespace

Automaton read(Input& input) {
    return Reader(input).read();
}

}  // namespace brzo::mata
