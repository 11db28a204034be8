
#include "mata.hpp"

#include <fmt/core.h>

#include <set>

namespace brzo::mata {
namespace {

std::string token(const std::string& text) {
    if (text.find_first_of(" \t\"\\#%@!&|()") == std::string::npos) return text;
    return fmt::format("\"{}\"", replace_all(replace_all(text, "\\", "\\\\"), "\"", "\\\""));
}

/// Mata tells states by a `q` in front, so their own names are not kept. It takes a name in the
/// alphabet for a letter, so the mark must be one that no letter has before a number.
std::string state_mark(const Alphabet& alphabet) {
    std::set<std::size_t> taken;
    for (const std::string_view letter : alphabet) {
        const std::size_t size = std::min(letter.find_first_not_of('q'), letter.size());
        if (is_digits(letter.substr(size))) taken.insert(size);
    }
    std::string mark = "q";
    while (taken.contains(mark.size())) mark += 'q';
    return mark;
}

}  // namespace

void write(const Automaton& automaton, Output& output) {
    require_crisp(automaton, output, ".mata");
    require_letters(automaton, output, ".mata", [](const std::string&) { return true; });
    std::vector<std::string> letters;
    for (const std::string& letter : automaton.alphabet()) letters.push_back(token(letter));
    const std::string mark = state_mark(automaton.alphabet());

    output.write("@NFA-explicit\n%Alphabet-", letters.empty() ? "auto" : "enum ",
                 join(letters, " "), "\n%Initial");
    for (const Entry& entry : automaton.initial()) output.write(' ', mark, index(entry.state));
    output.write("\n%Final");
    for (const Entry& entry : final_vector(automaton)) output.write(' ', mark, index(entry.state));
    output.write("\n");
    output.write_states(automaton, [&](Text& text, States states) {
        for (const State state : states) {
            for_each_transition(automaton, state, [&](Transition transition) {
                text.write(mark, index(state), ' ', letters[index(transition.letter)], ' ', mark,
                           index(transition.target), '\n');
            });
        }
    });
}

}  // namespace brzo::mata
