/// \file
/// Timbuk tree automata whose symbols have arity 0 or 1, which are word automata.
#include "core/text.hpp"
#include "formats/readers/readers.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

class TimbukReader {
public:
    TimbukReader(const Source& source, const ReadContext& context)
        : source_(&source),
          budget_(context.budget),
          builder_(context.lattice(), {}, *context.budget) {}

    Automaton read() && {
        source_->for_each_line(*budget_, [&](std::string_view line) { read_line(strip(line)); });
        if (section_ != Section::transitions) {
            source_->fail(source_->text().size(), "the section 'Transitions' is missing");
        }
        builder_.sort_alphabet();
        return std::move(builder_).build();
    }

private:
    enum class Section : std::uint8_t { start, ops, automaton, states, finals, transitions };

    void read_line(std::string_view line) {
        if (line.starts_with('#')) return;
        if (section_ == Section::transitions) {
            read_transition(line);
            return;
        }
        const std::vector<std::string_view> words = split_at_blanks(line);
        for (std::size_t at = 0; at < words.size(); ++at) {
            const std::string_view word = words[at];
            if (word == "Ops" && section_ < Section::ops) {
                section_ = Section::ops;
            } else if (word == "Automaton" && section_ < Section::automaton) {
                section_ = Section::automaton;
            } else if (word == "States" && section_ < Section::states) {
                section_ = Section::states;
            } else if (word == "Final" && at + 1 < words.size() && words[at + 1] == "States") {
                section_ = Section::finals;
                ++at;
            } else if (word == "Transitions") {
                if (section_ != Section::finals) {
                    source_->fail(word, "the section 'Final States' is missing");
                }
                section_ = Section::transitions;
                if (at + 1 < words.size()) read_transition({words[at + 1].begin(), line.end()});
                return;
            } else {
                read_word(word);
            }
        }
    }

    void read_word(std::string_view word) {
        // Symbols carry their arity after a colon, and some tools write states so too.
        const std::size_t colon = word.rfind(':');
        const std::string_view arity =
            colon == std::string_view::npos ? "" : word.substr(colon + 1);
        const std::string_view name = is_digits(arity) ? word.substr(0, colon) : word;
        if (section_ == Section::start) source_->fail(word, "expected 'Ops', found " + quote(word));
        if (section_ == Section::ops) {
            if (!is_digits(arity) || name.empty()) {
                source_->fail(word, "expected SYMBOL:ARITY, found " + quote(word));
            }
            if (arity != "0" && arity != "1") refuse_tree(word);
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
        source_->fail(symbol, fmt::format("{} has an arity above 1, so this is a tree automaton; "
                                          "only word automata can be read",
                                          quote(symbol)));
    }

    State state(std::string_view name) {
        if (declares_states_ && !builder_.has_state(name)) {
            source_->fail(name,
                          fmt::format("the state {} is not declared under 'States'", quote(name)));
        }
        return builder_.state(name);
    }

    void read_transition(std::string_view line) {
        const auto malformed = [&] {
            source_->fail(line, "expected a transition, a(p) -> q or x -> q");
        };
        const std::size_t arrow = line.find("->");
        if (arrow == std::string_view::npos) malformed();
        const std::string_view left = strip(line.substr(0, arrow));
        const std::string_view target = strip(line.substr(arrow + 2));
        const std::size_t open = left.find('(');
        const std::string_view symbol = strip(left.substr(0, open));
        const bool has_argument = open != std::string_view::npos;
        if (symbol.empty() || split_at_blanks(target).size() != 1 ||
            has_argument != left.ends_with(')')) {
            malformed();
        }
        const std::string_view argument =
            has_argument ? strip(left.substr(open + 1, left.size() - open - 2)) : "";
        if (argument.find(',') != std::string_view::npos) refuse_tree(symbol);
        const std::size_t known = builder_.letter_count();
        if (argument.empty()) {
            builder_.add_initial(state(target));
            return;
        }
        const Letter letter = builder_.letter(symbol);
        if (declares_letters_ && index(letter) == known) {
            source_->fail(
                symbol, fmt::format("{} is not declared under 'Ops' with arity 1", quote(symbol)));
        }
        const State source = state(argument);
        builder_.add_transition(source, letter, state(target));
    }

    const Source* source_;
    Budget* budget_;
    Builder builder_;
    Section section_ = Section::start;
    bool declares_letters_ = false;
    bool declares_states_ = false;
};

}  // namespace

Automaton read_timbuk(const Source& source, const ReadContext& context) {
    return TimbukReader(source, context).read();
}

}  // namespace brzo
