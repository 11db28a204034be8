#include "jflap.hpp"

#include <fmt/core.h>

namespace brzo::jflap {
namespace {

/// For each state, the length of the shortest word that leads to it. Those that no word reaches
/// come one further.
Buffer<std::uint32_t> depths_of(const Automaton& automaton, Budget& budget) {
    constexpr std::uint32_t unreached = ~0U;
    Buffer<std::uint32_t> depths(automaton.states().size(), unreached, budget);
    Buffer<State> queue;
    const auto reach = [&](State state, std::uint32_t depth) {
        budget.tick();
        if (depths[index(state)] != unreached) return;
        depths[index(state)] = depth;
        queue.push_back(state);
    };
    for (const Entry& entry : automaton.initial()) reach(entry.state, 0);
    std::uint32_t next = 0;
    for (std::size_t taken = 0; taken < queue.size();) {
        const State state = queue[taken++];
        next = depths[index(state)] + 1;
        for_each_transition(automaton, state,
                            [&](Transition transition) { reach(transition.target, next); });
    }
    for (const State state : automaton.states()) reach(state, next);
    return depths;
}

std::vector<std::string> labels_of(const Automaton& automaton, const Output& output) {
    std::vector<std::string> labels;
    for (const std::string& letter : automaton.alphabet()) {
        if (letter == any_other_letter) {
            output.refuse("JFLAP has no letter for any other; give the alphabet in place of " +
                          mention("open", "true") + ", or save as YAML");
        }
        if (letter.empty() || character_length(letter) != letter.size() ||
            printable(letter) != letter) {
            output.refuse(fmt::format(
                "JFLAP's letters are single printable characters, so it cannot hold the letter {}; "
                "rename it, or save as YAML",
                quote(letter)));
        }
        if (letter == "[") {
            warn("JFLAP takes the letter '[' for the start of a range", output.place());
        }
        labels.push_back(fmt::format("<read>{}</read>", xml_text(letter)));
        output.budget().tick(16);
    }
    return labels;
}

}  // namespace

void write(const Automaton& automaton, Output& output) {
    require_crisp(automaton, output, "JFLAP");
    const std::vector<std::string> labels = labels_of(automaton, output);
    const Buffer<std::uint32_t> depths = depths_of(automaton, output.budget());

    // A column for each depth. Every other one is lower, so that fewer edges run through states.
    Buffer<std::uint32_t> heights(depths.size() + 2, 0, output.budget());
    const auto write_state = [&](std::size_t id, const std::string& name, std::size_t column,
                                 bool is_initial, bool is_final) {
        const std::size_t row = heights[column]++;
        output.write(
            fmt::format("\t\t<state id=\"{}\" name=\"{}\"><x>{}.0</x><y>{}.0</y>{}{}</state>\n", id,
                        xml_text(name), 80 + 140 * column, 80 + 120 * row + 50 * (column % 2),
                        is_initial ? "<initial/>" : "", is_final ? "<final/>" : ""));
    };
    const auto write_transition = [&](std::size_t from, State to, std::string_view label) {
        output.write(fmt::format("\t\t<transition><from>{}</from><to>{}</to>{}</transition>\n",
                                 from, index(to), label));
    };

    output.write(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
        "<structure>\n\t<type>fa</type>\n\t<automaton>\n");
    // JFLAP has one initial state, so a fresh one may have to lead in.
    const Vector& initial = automaton.initial();
    const bool is_fresh = initial.size() != 1;
    for (const State state : automaton.states()) {
        write_state(index(state), automaton.name(state), depths[index(state)] + (is_fresh ? 1 : 0),
                    !is_fresh && state == initial[0].state, automaton.final(state) != Degree::zero);
    }
    if (is_fresh) {
        write_state(depths.size(), "start", 0, true, false);
        for (const Entry& entry : initial) write_transition(depths.size(), entry.state, "<read/>");
    }
    for (const State state : automaton.states()) {
        for_each_transition(automaton, state, [&](Transition transition) {
            write_transition(index(state), transition.target, labels[index(transition.letter)]);
        });
    }
    output.write("\t</automaton>\n</structure>\n");
}

}  // namespace brzo::jflap
