#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/writers/writers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {

void write_ba(const WriteContext& context) {
    const Automaton& automaton = context.automaton;
    context.require_crisp(".ba");
    context.require_letters(".ba", [](const std::string& letter) {
        return letter.find(',') == std::string::npos && letter.find("->") == std::string::npos &&
               strip(letter) == letter;
    });
    const auto unfit = std::ranges::find_if(automaton.alphabet(), [](const std::string& letter) {
        return letter.starts_with('%') || letter.find_first_of("->") != std::string::npos;
    });
    if (unfit != automaton.alphabet().end()) {
        context.warn(fmt::format(
            "RABIT would misread the letter {}, since it splits lines at ',', '-' and '>' and "
            "skips those that start with '%'; for RABIT, rename such letters",
            quote(*unfit)));
    }
    Output& out = context.out;
    const auto name = [](State state) { return fmt::format("[{}]", index(state)); };
    const auto write_transitions = [&](State state, const std::string& source) {
        for_each_transition(automaton, state, [&](Transition transition) {
            const std::string& letter = automaton.alphabet()[index(transition.letter)];
            // The space keeps the line from being a comment.
            out.write(letter.starts_with('%') ? " " : "", letter, ",", source, "->",
                      name(transition.target), "\n");
        });
    };

    // The format has one initial state, so several are replaced by one that does what they all do.
    const Vector& initial = automaton.initial();
    const bool is_fresh = initial.size() != 1;
    out.write(is_fresh ? "[start]" : name(initial[0].state), "\n");
    for (std::size_t at = 0; is_fresh && at < initial.size(); ++at) {
        write_transitions(initial[at].state, "[start]");
    }
    for (const State state : automaton.states()) write_transitions(state, name(state));

    const Vector finals = final_vector(automaton);
    const auto is_final = [&](Entry entry) { return automaton.final(entry.state) != Degree::zero; };
    if (is_fresh && std::any_of(initial.begin(), initial.end(), is_final)) out.write("[start]\n");
    for (const Entry& entry : finals) out.write(name(entry.state), "\n");
    // Naming no final state would make all of them final.
    if (finals.empty()) out.write("[unreachable]\n");
}

}  // namespace brzo
