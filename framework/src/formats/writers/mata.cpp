#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/writers/writers.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

std::string token(const std::string& text) {
    if (text.find_first_of(" \t\"\\#%@!&|()") == std::string::npos) return text;
    return fmt::format("\"{}\"", replace_all(replace_all(text, "\\", "\\\\"), "\"", "\\\""));
}

/// Mata tells states from letters by this mark, so their own names are not kept.
std::string marked(State state) {
    return fmt::format("q{}", index(state));
}

}  // namespace

void write_mata(const WriteContext& context) {
    const Automaton& automaton = context.automaton;
    context.require_crisp(".mata");
    context.require_letters(".mata", [](const std::string&) { return true; });
    std::vector<std::string> letters;
    for (const std::string& letter : automaton.alphabet()) letters.push_back(token(letter));

    Output& out = context.out;
    out.write("@NFA-explicit\n%Alphabet-", letters.empty() ? "auto" : "enum ", join(letters, " "),
              "\n%Initial");
    for (const Entry& entry : automaton.initial()) out.write(" ", marked(entry.state));
    out.write("\n%Final");
    for (const Entry& entry : final_vector(automaton)) out.write(" ", marked(entry.state));
    out.write("\n");
    for (const State state : automaton.states()) {
        for_each_transition(automaton, state, [&](Transition transition) {
            out.write(marked(state), " ", letters[index(transition.letter)], " ",
                      marked(transition.target), "\n");
        });
    }
}

}  // namespace brzo
