#include "common/machine.hpp"

#include "common/pairs.hpp"
#include "common/transducers.hpp"

#include <brzo/detail/id_table.hpp>
#include <brzo/outputs.hpp>

namespace brzo::arcs {
namespace {

bool asks_for_transducer(Input& input) {
    return input.is_lattice_chosen() && input.lattice()->outputs() != nullptr;
}

/// Gives an acceptor the output labels that it stands for.
void copy_inputs_to_outputs(Machine& machine) {
    if (!std::exchange(machine.is_acceptor, false)) return;
    machine.outputs = machine.inputs;
    for (Arc& arc : machine.arcs) arc.output = arc.input == always_empty ? empty : arc.input;
}

/// Makes the empty input label the first letter, if an arc has it.
void keep_epsilon(Machine& machine, const Input& input) {
    if (std::ranges::count(machine.inputs, epsilon) > 1) {
        input.fail({}, "the symbol <eps> is not the empty label here, so " +
                           mention("keep-epsilon", "true") + " has no name for that; rename it");
    }
    const bool is_used = std::ranges::count(machine.arcs, empty, &Arc::input) != 0;
    if (is_used) machine.inputs.emplace(machine.inputs.begin(), epsilon);
    for (Arc& arc : machine.arcs) {
        arc.input = arc.input == always_empty ? empty : arc.input + (is_used ? 1 : 0);
    }
}

/// The automaton of the input labels and the degrees.
Automaton build(Machine machine, Budget& budget) {
    machine.inputs.erase(machine.inputs.begin());
    Builder builder(machine.lattice, machine.inputs, budget);
    for (std::size_t at = 0; at < machine.names.size(); ++at) {
        // They lie all over the file.
        if (at + 16 < machine.names.size()) detail::fetch(machine.names[at + 16].data());
        builder.state(machine.names[at]);
    }
    machine.names = {};
    for (const std::uint32_t number : machine.old_numbers) {
        builder.state("q" + std::to_string(number));
    }
    while (builder.state_count() < machine.finals.size()) builder.add_state();
    if (machine.start.degree != Degree::zero) {
        builder.add_initial(machine.start.state, machine.start.degree);
    }
    for (std::uint32_t state = 0; state < machine.finals.size(); ++state) {
        const Degree final = machine.finals[state];
        if (final != Degree::zero) builder.add_final(State{state}, final);
    }
    for (const Arc& arc : std::exchange(machine.arcs, {})) {
        const State source{arc.source};
        const State target{arc.target};
        if (arc.input == empty) {
            builder.add_empty_transition(source, target, arc.weight);
        } else {
            builder.add_transition(source, Letter{arc.input - 1}, target, arc.weight);
        }
    }
    Automaton automaton = std::move(builder).build();
    if (!machine.symbols) return automaton;
    return automaton.with_symbols(std::make_shared<SymbolTables>(std::move(*machine.symbols)));
}

}  // namespace

void Machine::project(bool on_output) {
    if (on_output && !is_acceptor) {
        inputs = std::move(outputs);
        for (Arc& arc : arcs) arc.input = arc.output;
    }
    is_acceptor = true;
    if (symbols && on_output) symbols->input = symbols->output;
    if (symbols) symbols->output = symbols->input;
}

bool Machine::do_names_differ() const {
    return std::ranges::any_of(arcs, [&](const Arc& arc) {
        if (arc.input == empty || arc.input == always_empty) return arc.output != empty;
        return arc.output == empty || inputs[arc.input] != outputs[arc.output];
    });
}

std::vector<OptionInfo> label_options(bool with_flags) {
    std::vector<OptionInfo> options{
        {.name = "project",
         .summary = "Read one side of a transducer: input or output",
         .value = "SIDE",
         .choices = {"input", "output"},
         .use = OptionInfo::Use::for_reading},
        {.name = "pairs",
         .summary = "In AT&T text and fst, each pair of labels is one letter, in:out",
         .type = OptionInfo::Type::flag},
        {.name = "keep-epsilon",
         .summary = "In AT&T text and fst, the empty input label is a letter, <eps>",
         .type = OptionInfo::Type::flag}};
    for (OptionInfo& option : options) option.flag = with_flags ? "--" + option.name : "";
    return options;
}

bool wants_two_labels(Input& input) {
    return input.options().flag("pairs") || asks_for_transducer(input);
}

const LatticePtr& chosen_weights(Input& input) {
    const Outputs* const outputs = input.lattice()->outputs();
    return outputs != nullptr ? outputs->weights() : input.lattice();
}

Automaton to_automaton(Machine machine, Input& input) {
    const bool has_pairs = input.options().flag("pairs");
    const bool keeps_epsilon = input.options().flag("keep-epsilon");
    if (has_pairs && (asks_for_transducer(input) || !input.options().text("project").empty())) {
        input.fail({}, mention("pairs", "true") + " makes letters of both labels; leave out " +
                           (asks_for_transducer(input) ? mention("lattice", "transducer", "-l")
                                                       : mention("project")));
    }
    if (wants_two_labels(input)) copy_inputs_to_outputs(machine);
    if (has_pairs || keeps_epsilon) {
        if (!machine.symbols) machine.symbols.emplace();
        machine.symbols->has_pairs = has_pairs;
        machine.symbols->keeps_epsilon = keeps_epsilon;
    }
    if (has_pairs) {
        encode_pairs(machine, keeps_epsilon, input.budget());
        return build(std::move(machine), input.budget());
    }
    if (keeps_epsilon) keep_epsilon(machine, input);
    if (!machine.is_acceptor) {
        move_outputs_into_degrees(machine, transducer_lattice(input, machine.lattice),
                                  input.budget());
    }
    return build(std::move(machine), input.budget());
}

}  // namespace brzo::arcs
