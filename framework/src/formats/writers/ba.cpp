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
    Output& out = context.out;
    const auto name = [](State state) { return fmt::format("[{}]", index(state)); };
    const auto write_transitions = [&](State state, const std::string& source) {
        for_each_transition(automaton, state, [&](Transition transition) {
            out.write(automaton.alphabet()[index(transition.letter)], ",", source, "->",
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
