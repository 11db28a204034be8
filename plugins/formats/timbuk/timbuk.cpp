/// \file
/// Timbuk tree automata whose symbols have arity 0 or 1, which are word automata.

#include <brzo/detail/names.hpp>
#include <brzo/format.hpp>

#include <fmt/core.h>

#include <set>

namespace brzo {
namespace {

constexpr auto is_blank = [](char c) { return c == ' ' || c == '\t'; };

/// Takes the first word off `rest`. Empty at the end.
std::string_view take_word(std::string_view& rest) {
    rest = strip(rest);
    const std::string_view word(rest.begin(), std::ranges::find_if(rest, is_blank));
    rest.remove_prefix(word.size());
    return word;
}

/// Symbols carry their arity after a colon, and some tools write states so too.
struct Ranked {
    std::string_view name;
    /// Empty where none is given.
    std::string_view arity;
};

/// Reads `word`, and takes from `rest` what spaces around the colon have split off.
Ranked take_ranked(std::string_view word, std::string_view& rest) {
    const std::size_t colon = word.rfind(':');
    if (colon != std::string_view::npos && is_digits(word.substr(colon + 1))) {
        return {word.substr(0, colon), word.substr(colon + 1)};
    }
    std::string_view name = word;
    std::string_view ahead = strip(rest);
    if (ahead.starts_with(':')) {
        ahead.remove_prefix(1);
    } else if (name.ends_with(':')) {
        name.remove_suffix(1);
    } else {
        return {word, ""};
    }
    const std::string_view arity = take_word(ahead);
    if (!is_digits(arity)) return {word, ""};
    rest = ahead;
    return {name, arity};
}

/// A line, and its parts if it is like `a(p) -> q` or `x -> q`.
struct Rule {
    std::string_view line;
    /// Empty for any other line.
    std::string_view symbol{};
    std::optional<std::string_view> argument{};
    std::string_view target{};
};

Rule split_rule(std::string_view line) {
    line = strip(line);
    const std::size_t arrow = line.find("->");
    if (arrow == std::string_view::npos) return {line};
    const std::string_view left = strip(line.substr(0, arrow));
    const std::string_view target = strip(line.substr(arrow + 2));
    const std::size_t open = left.find('(');
    const bool has_argument = open != std::string_view::npos;
    if (target.empty() || std::ranges::any_of(target, is_blank) ||
        has_argument != left.ends_with(')')) {
        return {line};
    }
    Rule rule{line, strip(left.substr(0, open)), std::nullopt, target};
    if (has_argument) rule.argument = strip(left.substr(open + 1, left.size() - open - 2));
    return rule;
}

class TimbukReader {
public:
    TimbukReader(Input& input)
        : input_(&input), budget_(&input.budget()), builder_(input.lattice(), {}, input.budget()) {}

    Automaton read() && {
        input_->for_each_line(split_rule, [&](const Rule& rule) {
            if (rule.line.starts_with('#')) return;
            section_ == Section::transitions ? read_transition(rule) : read_heading(rule.line);
        });
        if (section_ != Section::transitions) {
            const std::string_view all = input_->text();
            input_->fail(all.substr(all.size()), "the section 'Transitions' is missing");
        }
        for (const auto& [symbol, target] : bare_rules_) read_bare_rule(symbol, target);
        builder_.sort_alphabet();
        return std::move(builder_).build();
    }

private:
    enum class Section : std::uint8_t { start, ops, automaton, states, finals, transitions };

    struct BareRule {
        std::string_view symbol;
        State target;
    };

    void read_heading(std::string_view rest) {
        for (bool is_first = true; section_ != Section::transitions; is_first = false) {
            const std::string_view word = take_word(rest);
            if (word.empty()) return;
            budget_->tick(16);
            if (!enter_section(word, rest, is_first)) declare(word, rest);
        }
        if (!strip(rest).empty()) read_transition(split_rule(rest));
    }

    /// Whether `word` opens a section. VATA takes them in any order, each at the start of a line.
    bool enter_section(std::string_view word, std::string_view& rest, bool starts_line) {
        const auto enter = [&](Section section) {
            const bool is_new = !has_seen_.contains(section) && (starts_line || section > section_);
            if (is_new) has_seen_.insert(section_ = section);
            return is_new;
        };
        if (word == "Ops") return enter(Section::ops);
        if (word == "Automaton") return enter(Section::automaton);
        if (word == "States") return enter(Section::states);
        if (word == "Transitions") {
            if (!has_seen_.contains(Section::finals)) {
                input_->fail(word, "the section 'Final States' is missing");
            }
            return enter(Section::transitions);
        }
        std::string_view ahead = rest;
        if (word != "Final" || take_word(ahead) != "States") return false;
        rest = ahead;
        has_seen_.insert(section_ = Section::finals);
        return true;
    }

    void declare(std::string_view word, std::string_view& rest) {
        if (section_ == Section::start) input_->fail(word, "expected 'Ops', found " + quote(word));
        const auto [name, arity] = take_ranked(word, rest);
        if (section_ == Section::ops) {
            if (arity.empty() || name.empty()) {
                input_->fail(word, "expected SYMBOL:ARITY, found " + quote(word));
            }
            if (arity != "0" && arity != "1") refuse_tree(word);
            if (arity == "0") constants_.insert(name);
            if (arity == "1") builder_.letter(name);
            declares_letters_ = true;
        } else if (section_ == Section::states) {
            builder_.state(name);
            declares_states_ = true;
        } else if (section_ == Section::finals) {
            builder_.add_final(state(name));
        }
    }

    [[noreturn]] void refuse_tree(std::string_view symbol) const {
        input_->fail(symbol, fmt::format("{} has an arity above 1, so this is a tree automaton; "
                                         "only word automata can be read",
                                         quote(symbol)));
    }

    State state(std::string_view name) {
        const std::size_t known = builder_.state_count();
        const State state = builder_.state(name);
        if (declares_states_ && index(state) == known) {
            input_->fail(name,
                         fmt::format("the state {} is not declared under 'States'", quote(name)));
        }
        return state;
    }

    void read_transition(const Rule& rule) {
        const auto& [line, symbol, bracketed, target] = rule;
        if (symbol.empty()) input_->fail(line, "expected a transition, a(p) -> q or x -> q");
        const std::string_view argument = bracketed.value_or("");
        if (argument.find(',') != std::string_view::npos) refuse_tree(symbol);
        const std::size_t known = builder_.letter_count();
        if (!bracketed) {
            bare_rules_.push_back({symbol, state(target)});
            return;
        }
        if (argument.empty()) {
            builder_.add_initial(state(target));
            return;
        }
        const Letter letter = builder_.letter(symbol);
        if (declares_letters_ && index(letter) == known) {
            input_->fail(symbol,
                         fmt::format("{} is not declared under 'Ops' with arity 1", quote(symbol)));
        }
        const State source = state(argument);
        builder_.add_transition(source, letter, state(target));
    }

    /// `x -> q` leads from a state on the empty word, unless `x` is a constant, which marks an
    /// initial state. A file that declares nothing has only constants.
    void read_bare_rule(std::string_view symbol, State target) {
        const bool is_state = (declares_states_ || declares_letters_) &&
                              builder_.has_state(symbol) && !constants_.find(symbol);
        if (is_state) {
            builder_.add_empty_transition(builder_.state(symbol), target);
        } else {
            builder_.add_initial(target);
        }
        budget_->tick(16);
    }

    Input* input_;
    Budget* budget_;
    Builder builder_;
    Section section_ = Section::start;
    std::set<Section> has_seen_;
    Names constants_;
    /// These wait until all states are known.
    Buffer<BareRule> bare_rules_;
    bool declares_letters_ = false;
    bool declares_states_ = false;
};

bool is_timbuk(std::string_view start) {
    std::vector<std::string_view> lines = leading_lines(start, 1);
    const std::string_view word = lines.empty() ? "" : take_word(lines[0]);
    return word == "Ops" || word == "Automaton";
}

}  // namespace
}  // namespace brzo

BRZO_PLUGIN(plugin) {
    plugin.add_format(
        {.name = "timbuk",
         .summary = "Timbuk's tree automata, where they are word automata.",
         .extensions = {".timbuk", ".tmb"},
         .recognizes = brzo::is_timbuk,
         .read = [](brzo::Input& input) { return brzo::TimbukReader(input).read(); }});
}
