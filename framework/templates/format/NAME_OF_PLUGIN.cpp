#include <brzo/format.hpp>

namespace {

/// Each line is `start STATE DEGREE`, `final STATE DEGREE` or `FROM LETTER TO DEGREE`.
/// The host has decoded the text. A view into it tells `fail` and `degree` the place of an error.
brzo::Automaton read_lines(brzo::Input& input) {
    brzo::Builder builder(input.lattice(), {}, input.budget());
    input.for_each_line([&](std::string_view line) {
        const auto fields = brzo::split_at_blanks(line);
        if (fields.size() == 3 && fields[0] == "start") {
            builder.add_initial(builder.state(fields[1]), input.degree(fields[2]));
        } else if (fields.size() == 3 && fields[0] == "final") {
            builder.add_final(builder.state(fields[1]), input.degree(fields[2]));
        } else if (fields.size() == 4) {
            const brzo::State from = builder.state(fields[0]);
            builder.add_transition(from, builder.letter(fields[1]), builder.state(fields[2]),
                                   input.degree(fields[3]));
        } else {
            input.fail(line, "expected start or final with STATE DEGREE, or FROM LETTER TO DEGREE");
        }
    });
    return std::move(builder).build();
}

/// The file appears only if this returns. `output.refuse` says what the format cannot hold.
void write_lines(const brzo::Automaton& automaton, brzo::Output& output) {
    brzo::require_letters(automaton, output, "NAME_OF_PLUGIN", [](const std::string& letter) {
        return letter.find_first_of(" \t") == std::string::npos;
    });
    brzo::DegreeTexts text(automaton, output.budget());
    for (const auto& [state, degree] : automaton.initial()) {
        output.write("start ", index(state), " ", text(degree), "\n");
    }
    for (const brzo::State state : automaton.states()) {
        for (const auto [letter, target, degree] : automaton.transitions(state)) {
            output.write(index(state), " ", automaton.alphabet()[index(letter)], " ", index(target),
                         " ", text(degree), "\n");
        }
    }
    for (const auto& [state, degree] : final_vector(automaton)) {
        output.write("final ", index(state), " ", text(degree), "\n");
    }
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_format({.name = "NAME_OF_PLUGIN",
                       .summary = "A line for each transition, initial state and final state.",
                       .extensions = {".NAME_OF_PLUGIN"},
                       .read = read_lines,
                       .write = write_lines});
}
