/// \file
/// The operations of `<brzo/operations.hpp>` and their kin, as commands, steps and Python methods.
#include "languages.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/engine.hpp>
#include <brzo/operations.hpp>
#include <brzo/plugin.hpp>
#include <brzo/tolerance.hpp>

#include <span>

using namespace brzo;

namespace {

template <Automaton (*Operation)(const Automaton&, Budget&)>
Automaton of_one(const Request& request) {
    return Operation(request.operands[0], request.budget);
}

using Binary = Automaton (*)(const Automaton&, const Automaton&, Budget&);

/// By halves, so that of many operands none is copied often.
Automaton fold_by_halves(Binary operation, std::span<const Automaton> operands, Budget& budget) {
    if (operands.size() == 1) return operands[0];
    const std::size_t half = operands.size() / 2;
    const Automaton first = fold_by_halves(operation, operands.first(half), budget);
    return operation(first, fold_by_halves(operation, operands.subspan(half), budget), budget);
}

template <Binary Operation>
Automaton of_all(const Request& request) {
    return fold_by_halves(Operation, request.operands, request.budget);
}

/// In the given order, so that a narrow first operand keeps all that follows small.
Automaton intersect_all(const Request& request) {
    Automaton common = request.operands[0];
    for (const Automaton& other : std::span(request.operands).subspan(1)) {
        common = intersect(common, other, request.budget);
    }
    return common;
}

Automaton scale_by(const Request& request) {
    return scale(request.operands[0], request.degree("by"), request.budget);
}

Automaton cut_at(const Request& request) {
    return cut(request.operands[0], request.degree("at"), request.lattice, request.budget);
}

/// The words of `automaton` that `alphabet` spells, over just those letters.
Automaton over_alphabet(const Automaton& automaton, const Alphabet& alphabet, Budget& budget) {
    const Automaton wide =
        widen_alphabet(automaton, unite_alphabets(alphabet, automaton.alphabet(), budget), budget);
    Builder builder(wide.lattice(), alphabet, budget);
    while (builder.state_count() < wide.states().size()) builder.add_state();
    for (const auto& [state, degree] : wide.initial()) builder.add_initial(state, degree);
    for (const State state : wide.states()) {
        builder.add_final(state, wide.final(state));
        for (const auto [letter, target, degree] : wide.transitions(state)) {
            if (index(letter) >= alphabet.size()) break;
            builder.add_transition(state, letter, target, degree);
        }
    }
    return std::move(builder).build();
}

Automaton complement_operand(const Request& request) {
    Budget& budget = request.budget;
    Automaton operand = request.operands[0];
    const bool stays_open = request.options.flag("open");
    if (stays_open) operand = open_alphabet(operand, budget);
    if (const Options* const option = request.options.find("alphabet")) {
        Alphabet letters = read_letters(*option, operand, budget);
        // A letter that was dropped would be taken for any other.
        if (stays_open) letters = unite_alphabets(letters, operand.alphabet(), budget);
        operand = over_alphabet(operand, letters, budget);
    }
    return complement(operand, budget);
}

Result minimize_operand(const Request& request) {
    const Tolerance tolerance = Tolerance::read(request.options, *request.lattice);
    Result result = minimize_within(request.operands[0], tolerance, request.budget);
    result.guarantee = tolerance.guarantee();
    return result;
}

OptionInfo degree_option(const char* name, const char* summary) {
    return {.name = name, .summary = summary, .type = OptionInfo::Type::degree, .required = true};
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_operation({.name = "union",
                          .summary = "Give each word the join of its degrees",
                          .example = "one.yaml other.yaml -o either.yaml",
                          .operands = Operands::many,
                          .done = "united",
                          .run = of_all<unite>});
    plugin.add_operation({.name = "intersect",
                          .summary = "Give each word the product of its degrees",
                          .example = "one.yaml other.yaml -o both.yaml",
                          .operands = Operands::many,
                          .needs = require_for_intersection,
                          .done = "intersected",
                          .run = intersect_all});
    plugin.add_operation(difference_operation());
    plugin.add_operation({.name = "concatenate",
                          .summary = "Follow each word of one language by each of the next",
                          .example = "stems.yaml endings.yaml -o words.yaml",
                          .operands = Operands::many,
                          .done = "concatenated",
                          .run = of_all<concatenate>});
    plugin.add_operation({.name = "star",
                          .summary = "Repeat a language any number of times",
                          .example = "words.yaml -o texts.yaml",
                          .done = "starred",
                          .run = of_one<star>});
    plugin.add_operation(edits_operation());
    plugin.add_operation({.name = "scale",
                          .summary = "Multiply the degree of every word",
                          .example = "automaton.yaml --by 0.5 -o scaled.yaml",
                          .options = {degree_option("by", "The factor, which stands on the left")},
                          .done = "scaled",
                          .run = scale_by});
    plugin.add_operation(
        {.name = "cut",
         .summary = "Keep the words of at least some degree, as a boolean automaton",
         .example = "automaton.yaml --at 0.5 -o good.yaml",
         .options = {degree_option("at", "The worst degree that is kept")},
         .needs = require_idempotent,
         .lattice = "boolean",
         .done = "cut",
         .run = cut_at});
    plugin.add_operation({.name = "complement",
                          .summary = "Negate the degree of every word",
                          .example = "automaton.yaml -o others.yaml",
                          .options = {letters_option("The letters (default: the automaton's)"),
                                      {.name = "open",
                                       .summary = "Words may have any other letter too",
                                       .type = OptionInfo::Type::flag}},
                          .needs = require_for_complement,
                          .done = "complemented",
                          .run = complement_operand});
    plugin.add_operation({.name = "reduce",
                          .summary = "Merge states without determinizing",
                          .example = "automaton.yaml -o smaller.yaml",
                          .done = "reduced",
                          .keeps_language = true,
                          .run = of_one<reduce>});
    plugin.add_operation({.name = "reverse",
                          .summary = "Reverse every word of a language",
                          .example = "automaton.yaml -o reversed.yaml",
                          .needs = require_commutative,
                          .done = "reversed",
                          .run = of_one<reverse>});
    plugin.add_operation({.name = "trim",
                          .summary = "Drop the states that no word needs",
                          .example = "automaton.yaml -o trimmed.yaml",
                          .done = "trimmed",
                          .keeps_language = true,
                          .run = of_one<trim>});
    plugin.add_operation({.name = "minimize",
                          .summary = "Minimize a deterministic automaton",
                          .example = "crisp.yaml -o minimal.yaml",
                          .options = {Tolerance::option()},
                          .done = "minimized",
                          .keeps_language = true,
                          .run = minimize_operand});
}
