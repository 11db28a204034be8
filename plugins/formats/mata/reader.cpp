#include "formula.hpp"
#include "mata.hpp"

#include <brzo/detail/names.hpp>

#include <fmt/core.h>

#include <map>

namespace brzo::mata {
namespace {

class Reader {
public:
    Reader(Input& input)
        : input_(&input),
          budget_(&input.budget()),
          lexer_(input),
          builder_(input.lattice(), {}, input.budget()) {}

    Automaton read() && {
        // The keys come first, since they say which letters are the empty word.
        read_keys();
        question_unknown_key();
        declare_plain_alphabet();
        for (std::uint32_t at = 0; at < declared_.size(); ++at) {
            budget_->tick(16);
            if (!epsilons_.find(declared_[at])) builder_.letter(declared_[at]);
        }
        read_transitions();
        if (!unused_with_comma_.empty()) {
            const auto& [name, token] = *unused_with_comma_.begin();
            warn(quote(name) +
                     " is read as one state, which is on no transition; separate states with "
                     "spaces, or put the name in quotes",
                 input_->place(token.where));
        }
        for_each_member(initial_, [&](State state) { builder_.add_initial(state); });
        for_each_member(final_, [&](State state) { builder_.add_final(state); });
        if (declared_.size() == 0) builder_.sort_alphabet();
        return std::move(builder_).build();
    }

private:
    static Token bare(std::string_view name) { return {name, name, false}; }

    static bool is_key(const Tokens& line) {
        return !line[0].is_quoted && line[0].text.starts_with('%');
    }

    void for_each_member(const StateSet& set, auto visit) const {
        auto next = set.listed.begin();
        for (std::uint32_t at = 0; at < builder_.state_count(); ++at) {
            const bool is_listed = next != set.listed.end() && *next == State{at};
            if (is_listed) ++next;
            if (is_listed != set.is_complement) visit(State{at});
            budget_->tick(4);
        }
    }

    void read_header(const Tokens& header) const {
        if (header.size() == 1 && (header[0].is("@NFA-explicit") || header[0].is("@NFA"))) return;
        input_->fail(header[0].where, fmt::format("only @NFA-explicit and @NFA can be read, not {}",
                                                  quote(header[0].text)));
    }

    void read_keys() {
        bool has_header = false;
        input_->for_each_line(split_line, [&](const Line& line) {
            if (lexer_.has_passed(line.text)) return;
            if (line.names && has_header) {
                has_ranked_label_ |= arity_of(bare((*line.names)[1])).has_value();
                return;
            }
            const Tokens tokens = lexer_.line_at(line.text);
            if (tokens.empty()) return;
            if (!std::exchange(has_header, true)) {
                read_header(tokens);
            } else if (!tokens[0].is_quoted && tokens[0].text.starts_with('@')) {
                input_->fail(tokens[0].where,
                             "a second automaton starts here, and a file holds only one");
            } else if (is_key(tokens)) {
                read_key(tokens);
            } else {
                has_ranked_label_ |= tokens.size() == 3 && arity_of(tokens[1]);
                return;
            }
            key_lines_.push_back({line.text.begin(), lexer_.position()});
        });
        if (!has_header) input_->fail(input_->text(), "the file is empty");
    }

    void read_transitions() {
        lexer_.pass(input_->text().substr(0, 0));
        const std::string_view* next_key = key_lines_.begin();
        input_->for_each_line(split_line, [&](const Line& line) {
            if (next_key != key_lines_.end() && next_key->data() == line.text.data()) {
                lexer_.pass(*next_key++);
            }
            if (lexer_.has_passed(line.text)) return;
            if (line.names) {
                const auto [from, letter, to] = *line.names;
                const auto [source, target] = ends(from, to);
                add(source, bare(letter), target);
            } else if (const Tokens tokens = lexer_.line_at(line.text); !tokens.empty()) {
                read_transition(tokens);
            }
        });
    }

    void read_key(const Tokens& line) {
        const std::string_view key = line[0].text;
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
        const std::string_view arity = symbol.text.substr(colon + 1);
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

    [[nodiscard]] std::string_view letter_name(const Token& token) const {
        if (token.text.empty()) input_->fail(token.where, "a letter needs a name");
        return token.text;
    }

    std::pair<State, State> ends(std::string_view from, std::string_view to) {
        if (!unused_with_comma_.empty()) {
            unused_with_comma_.erase(from);
            unused_with_comma_.erase(to);
        }
        return {builder_.state(from), builder_.state(to)};
    }

    void read_transition(const Tokens& line) {
        const auto malformed = [&] {
            input_->fail(line[0].where, "expected a transition, FROM LETTER TO");
        };
        if (line.size() < 3) malformed();
        const auto [source, target] = ends(line[0].text, line.back().text);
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
        if (epsilons_.size() != 0 && epsilons_.find(label.text)) {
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
    Lexer lexer_;
    Builder builder_;
    /// The header and the keys, each with its continuations.
    Buffer<std::string_view> key_lines_;
    StateSet initial_;
    StateSet final_;
    Names declared_;
    /// The symbols after `%Alphabet`, and whether a transition has one with a colon and a number.
    Tokens plain_alphabet_;
    bool has_ranked_label_ = false;
    /// Initial and final states whose name may be meant as a list.
    std::map<std::string_view, Token> unused_with_comma_;
    Names epsilons_;
    Names keys_;
    std::optional<Token> unknown_key_;
};

}  // namespace

Automaton read(Input& input) {
    return Reader(input).read();
}

}  // namespace brzo::mata
