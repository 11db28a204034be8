/// \file
/// The `.ba` format: initial states, `LETTER,FROM->TO` lines, final states.

#include <brzo/alphabets.hpp>
#include <brzo/format.hpp>

#include <fmt/core.h>

#include <set>

namespace brzo {
namespace {

constexpr const char* ba_form = "expected a transition, LETTER,FROM->TO";

/// Whether `line` has the shape `LETTER,FROM->TO`.
bool has_transition_shape(std::string_view line) {
    const std::size_t comma = line.find(',');
    return comma != std::string_view::npos && line.find("->", comma) != std::string_view::npos;
}

/// RABIT skips the lines that start with `%`. Those that can only be meant as transitions are
/// kept: the letter `%` alone, and a letter that a space protects.
bool is_ba_comment(std::string_view text, Input& input) {
    const std::string_view line = strip(text);
    if (!line.starts_with('%')) return false;
    if (!has_transition_shape(line)) return true;
    if (!text.starts_with('%')) return false;
    if (line.find_first_of(" \t") == 1) return true;
    const bool is_comment = !line.starts_with("%,");
    warn(is_comment
             ? "lines like %x,p->q are skipped as comments, as RABIT does; for a transition, "
               "put a space before the %"
             : "lines like %,p->q are read as transitions, but RABIT skips them; put a space "
               "before the % for a transition, or after it for a comment",
         input.place());
    return is_comment;
}

struct BaLine {
    std::string_view text;
    bool has_arrow = false;
    /// Empty unless the line is a whole transition.
    std::string_view letter{};
    std::string_view from{};
    std::string_view to{};
};

BaLine split_line(std::string_view text) {
    const std::size_t arrow = text.find("->");
    if (arrow == std::string_view::npos) return {text};
    const std::size_t comma = text.find(',');
    if (comma > arrow) return {text, true};
    const std::string_view from = strip(text.substr(comma + 1, arrow - comma - 1));
    const std::string_view to = strip(text.substr(arrow + 2));
    if (from.empty() || to.empty() || to.find("->") != std::string_view::npos) return {text, true};
    return {text, true, strip(text.substr(0, comma)), from, to};
}

bool is_ba_comment(const BaLine& line, Input& input) {
    return (line.letter.empty() || line.letter[0] == '%') && is_ba_comment(line.text, input);
}

void note_use(std::string_view from, std::string_view to, std::set<std::string_view>& unused) {
    if (unused.empty()) return;
    unused.erase(from);
    unused.erase(to);
}

Letter letter_named(std::string_view name, Builder& builder, const Input& input) {
    const std::size_t known = builder.letter_count();
    const Letter letter = builder.letter(name);
    if (index(letter) == known && (is_empty_word(name) || looks_like_empty_word(name))) {
        warn(quote(name) +
                 " is read as a letter, since .ba has no empty word; for that, write YAML or AT&T "
                 "text",
             input.place(name));
    }
    return letter;
}

/// `names` are initial states with a comma that are on no transition.
void question_lists(const std::set<std::string_view>& names, const Input& input) {
    if (names.empty()) return;
    warn(quote(*names.begin()) +
             " is read as one state, which is on no transition; give each initial state a line",
         input.place(*names.begin()));
}

/// Where a file names none, all states are final.
void add_finals(const std::vector<State>& named, Builder& builder) {
    for (const State state : named) builder.add_final(state);
    for (std::uint32_t state = 0; named.empty() && state < builder.state_count(); ++state) {
        builder.add_final(State{state});
    }
}

Automaton read_ba(Input& input) {
    Builder builder(input.lattice(), {}, input.budget());
    std::vector<State> before;
    std::vector<State> after;
    std::optional<State> first_source;
    std::string_view first_final;
    std::set<std::string_view> unused_with_comma;
    input.for_each_line(split_line, [&](const BaLine& parts) {
        const auto& [text, has_arrow, letter, from, to] = parts;
        if (is_ba_comment(parts, input)) return;
        if (!has_arrow) {
            const std::string_view line = strip(text);
            // A name may hold a comma, but an unused one that does is more likely a damaged
            // transition.
            if (line.find(',') != std::string_view::npos && !builder.has_state(line)) {
                if (first_source) input.fail(line, ba_form);
                unused_with_comma.insert(line);
            }
            if (first_source && after.empty()) first_final = line;
            (first_source ? after : before).push_back(builder.state(line));
            return;
        }
        if (!after.empty()) {
            input.fail(first_final,
                       std::string(ba_form) + "; final states come after the last one");
        }
        if (letter.empty()) input.fail(strip(text), ba_form);
        const State state = builder.state(from);
        builder.add_transition(state, letter_named(letter, builder, input), builder.state(to));
        first_source = first_source.value_or(state);
        note_use(from, to, unused_with_comma);
    });

    if (first_source) {
        question_lists(unused_with_comma, input);
        if (before.empty()) before.push_back(*first_source);
    } else if (before.empty()) {
        input.fail(input.text(), "the file is empty, or has only comments");
    } else {
        after.assign(before.begin() + 1, before.end());
        before.erase(before.begin() + 1, before.end());
    }
    for (const State state : before) builder.add_initial(state);
    add_finals(after, builder);
    builder.sort_alphabet();
    return std::move(builder).build();
}

/// Only a transition can name a letter, and one that is not named would be read as any other.
void require_named_letters(const Automaton& automaton, const Output& output) {
    if (!is_open(automaton.alphabet())) return;
    const auto name = [&](Letter letter) { return automaton.alphabet()[index(letter)]; };
    const std::vector<Letter> unused = unused_letters(automaton, output.budget());
    if (unused.empty() || std::ranges::count(unused, any_other_letter, name) != 0) return;
    output.refuse(".ba cannot hold the letter " + quote(name(unused[0])) +
                  ", which has no transition, so it would be read as any other; save as YAML");
}

void write_ba(const Automaton& automaton, Output& output) {
    require_crisp(automaton, output, ".ba");
    require_named_letters(automaton, output);
    require_letters(automaton, output, ".ba", [](const std::string& letter) {
        return letter.find(',') == std::string::npos && letter.find("->") == std::string::npos &&
               strip(letter) == letter;
    });
    const auto unfit = std::ranges::find_if(automaton.alphabet(), [](const std::string& letter) {
        return letter.starts_with('%') || letter.find_first_of("->") != std::string::npos;
    });
    if (unfit != automaton.alphabet().end()) {
        warn(fmt::format(
                 "RABIT would misread the letter {}, since it splits lines at ',', '-' and '>' and "
                 "skips those that start with '%'; for RABIT, rename such letters",
                 quote(*unfit)),
             output.place());
    }
    const auto write_transitions = [&](Text& text, State state, const auto& source) {
        for_each_transition(automaton, state, [&](Transition transition) {
            const std::string& letter = automaton.alphabet()[index(transition.letter)];
            // The space keeps the line from being a comment.
            if (letter.starts_with('%')) text.write(' ');
            text.write(letter, ",[", source, "]->[", index(transition.target), "]\n");
        });
    };

    // The format has one initial state, so several are replaced by one that does what they all do.
    const Vector& initial = automaton.initial();
    const bool is_fresh = initial.size() != 1;
    output.write('[', is_fresh ? "start" : std::to_string(index(initial[0].state)), "]\n");
    for (std::size_t at = 0; is_fresh && at < initial.size(); ++at) {
        write_transitions(output, initial[at].state, "start");
    }
    output.write_states(automaton, [&](Text& text, States states) {
        for (const State state : states) write_transitions(text, state, index(state));
    });

    const Vector finals = final_vector(automaton);
    const auto is_final = [&](Entry entry) { return automaton.final(entry.state) != Degree::zero; };
    if (is_fresh && std::any_of(initial.begin(), initial.end(), is_final)) {
        output.write("[start]\n");
    }
    for (const Entry& entry : finals) output.write('[', index(entry.state), "]\n");
    // Naming no final state would make all of them final.
    if (finals.empty()) output.write("[unreachable]\n");
}

bool is_ba(std::string_view start) {
    const std::vector<std::string_view> lines = leading_lines(start, 2);
    if (lines.empty()) return false;
    const bool may_be_yaml =
        lines[0].find(':') != std::string_view::npos || lines[0].find_first_of("{-?&!") == 0;
    return !may_be_yaml && std::ranges::any_of(lines, has_transition_shape);
}

}  // namespace
}  // namespace brzo

BRZO_PLUGIN(plugin) {
    plugin.add_format({.name = "ba",
                       .summary = "The automata of RABIT and Reduce, without degrees.",
                       .extensions = {".ba"},
                       .recognizes = brzo::is_ba,
                       .read = brzo::read_ba,
                       .write = brzo::write_ba});
}
