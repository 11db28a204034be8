/// \file
/// The jobs that build automata.
#include "core/error_in_text.hpp"
#include "formats/source.hpp"
#include "jobs/table.hpp"
#include "operations/operands.hpp"

#include <brzo/engine.hpp>
#include <brzo/operations.hpp>

namespace brzo {
namespace {

/// For a job that has no input to take its lattice from.
Setting own_lattice_setting() {
    Setting lattice = lattice_setting();
    lattice.help = "A name, NAME:OPTION=VALUE or a file (default: boolean)";
    return lattice;
}

Options lattice_choice(const Options& settings) {
    return settings.find("lattice") != nullptr ? settings.at("lattice") : Options("boolean");
}

Subject expression_subject(const Call& call) {
    const LatticePtr lattice = call.lattice_for(lattice_choice(call.settings()));
    const Options& text = call.settings().at("text");
    const Options* const letters = call.settings().find("alphabet");
    std::optional<Alphabet> alphabet;
    if (letters != nullptr) {
        alphabet.emplace();
        for (const Options& letter : one_or_many(*letters)) alphabet->push_back(letter.text());
    }
    // An argument cannot be very long.
    std::optional<Source> piped;
    if (call.may_read_input && text.text() == "-") piped = Source::read("-", call.budget());
    try {
        return {
            from_expression(piped ? piped->text() : text.text(), lattice, call.budget(), alphabet),
            "the expression"};
    } catch (const ErrorInText& error) {
        if (piped) piped->fail(error.offset, error.message());
        if (text.place().line == 0) throw;
        throw ErrorInText(error.message(), text.place(), error.offset);
    } catch (InputError& error) {
        if (letters != nullptr) error.locate(letters->place());
        throw;
    }
}

using Binary = Automaton (*)(const Automaton&, const Automaton&, Budget&);

/// By halves, so that of many operands none is copied often.
Automaton fold_by_halves(Binary operation, std::span<const Subject> operands, Budget& budget) {
    if (operands.size() == 1) return operands[0].automaton;
    const std::size_t half = operands.size() / 2;
    const Automaton first = fold_by_halves(operation, operands.first(half), budget);
    return operation(first, fold_by_halves(operation, operands.subspan(half), budget), budget);
}

/// In the given order, so that a narrow first operand keeps all that follows small.
Subject intersect_operands(Call& call) {
    Automaton common = call.operand();
    for (const Subject& other : std::span(call.operands()).subspan(1)) {
        common = intersect(common, other.automaton, call.budget());
    }
    return common;
}

LatticePtr boolean_lattice(const Call& call) {
    return call.session().host.lattice("boolean");
}

}  // namespace

SettingList model_settings() {
    return {
        {.name = "states", .value = "N", .help = "The number of states", .required = true},
        {.name = "letters", .value = "M", .help = "The number of letters", .required = true},
        {.name = "density",
         .value = "D",
         .help = "Each letter gets D × N transitions",
         .required = true},
        {.name = "final-density", .value = "F", .help = "F × N states are final (default: 0.5)"},
        {.name = "degrees",
         .value = "V,V",
         .help = "The degrees to draw from (default: the unit)",
         .count = Setting::Count::commas},
        {.name = "seed", .value = "S", .help = "Which automaton of the family (default: 1)"},
        own_lattice_setting()};
}

Family read_family(const Options& settings, const Call& call) {
    const Options choice = lattice_choice(settings);
    return {settings, call.lattice_for(choice), call.spell_lattice(choice)};
}

Jobs operation_jobs() {
    return {
        {.name = "generate",
         .summary = "Make a random automaton",
         .example = "--states 8 --letters 2 --density 1.25 --degrees 0.5,1 --seed 7 -l godel "
                    "-o random.yaml",
         .settings = model_settings(),
         .lacks = "settings, as in 'generate: {states: 8, letters: 2, density: 1.25}'",
         .check =
             [](Call& call) { call.lattice = read_family(call.settings(), call).model().lattice; },
         .done = "generated",
         .make =
             [](Call& call) {
                 const Family family = read_family(call.settings(), call);
                 return Subject(generate(family.model(), call.budget()), family.name());
             }},
        {.name = "expression",
         .summary = "Make the automaton of a fuzzy regular expression",
         .example = "'<0.8>(colou?r) | <0.3>(kolor)' -l godel -o spellings.yaml",
         .settings = {{.name = "text",
                       .option = "TEXT",
                       .help = "Letters, 'names', [a-z] and . with | & * + ? {2,5} ( ) and "
                               "<degree>; - is standard input",
                       .required = true},
                      {.name = "alphabet",
                       .value = "A,B",
                       .help = "The letters (default: those in the expression)",
                       .count = Setting::Count::commas},
                      own_lattice_setting()},
         .lacks = "an expression, as in 'expression: \"(a|b)*c\"'",
         .check =
             [](Call& call) {
                 call.ready = expression_subject(call);
                 call.lattice = call.ready->automaton.lattice();
             },
         .done = "built",
         .make = [](Call& call) { return call.ready ? *call.ready : expression_subject(call); }},
        {.name = "union",
         .summary = "Give each word the join of its degrees",
         .example = "one.yaml other.yaml -o either.yaml",
         .operands = Operands::many,
         .done = "united",
         .make = [](Call& call) -> Subject {
             return fold_by_halves(unite, call.operands(), call.budget());
         }},
        {.name = "intersect",
         .summary = "Give each word the product of its degrees",
         .example = "one.yaml other.yaml -o both.yaml",
         .operands = Operands::many,
         .needs = require_for_intersection,
         .done = "intersected",
         .make = intersect_operands},
        {.name = "concatenate",
         .summary = "Follow each word of one language by each of the next",
         .example = "stems.yaml endings.yaml -o words.yaml",
         .operands = Operands::many,
         .done = "concatenated",
         .make = [](Call& call) -> Subject {
             return fold_by_halves(concatenate, call.operands(), call.budget());
         }},
        {.name = "star",
         .summary = "Repeat a language any number of times",
         .example = "words.yaml -o texts.yaml",
         .operands = Operands::one,
         .done = "starred",
         .make = [](Call& call) -> Subject { return star(call.operand(), call.budget()); }},
        {.name = "scale",
         .summary = "Multiply the degree of every word",
         .example = "automaton.yaml --by 0.5 -o scaled.yaml",
         .operands = Operands::one,
         .settings = {{.name = "by",
                       .value = "DEGREE",
                       .help = "The factor, which stands on the left",
                       .type = Setting::Type::degree,
                       .required = true}},
         .lacks = "a degree, as in 'scale: {by: 0.5}'",
         .done = "scaled",
         .make = [](Call& call) -> Subject {
             return scale(call.operand(), call.degree("by"), call.budget());
         }},
        {.name = "cut",
         .summary = "Keep the words of at least some degree, as a boolean automaton",
         .example = "automaton.yaml --at 0.5 -o good.yaml",
         .operands = Operands::one,
         .settings = {{.name = "at",
                       .value = "DEGREE",
                       .help = "The worst degree that is kept",
                       .type = Setting::Type::degree,
                       .required = true}},
         .lacks = "a degree, as in 'cut: {at: 0.5}'",
         .needs = require_idempotent,
         .check = [](Call& call) { call.lattice = boolean_lattice(call); },
         .done = "cut",
         .make = [](Call& call) -> Subject {
             return cut(call.operand(), call.degree("at"), boolean_lattice(call), call.budget());
         }},
        {.name = "complement",
         .summary = "Negate the degree of every word",
         .example = "automaton.yaml -o others.yaml",
         .operands = Operands::one,
         .needs = require_for_complement,
         .done = "complemented",
         .make = [](Call& call) -> Subject { return complement(call.operand(), call.budget()); }},
        {.name = "reduce",
         .summary = "Merge states without determinizing",
         .example = "automaton.yaml -o smaller.yaml",
         .operands = Operands::one,
         .done = "reduced",
         .keeps_language = true,
         .make = [](Call& call) -> Subject { return reduce(call.operand(), call.budget()); }},
        {.name = "reverse",
         .summary = "Reverse every word of a language",
         .example = "automaton.yaml -o reversed.yaml",
         .operands = Operands::one,
         .needs = require_commutative,
         .done = "reversed",
         .make = [](Call& call) -> Subject { return reverse(call.operand(), call.budget()); }},
        {.name = "trim",
         .summary = "Drop the states that no word needs",
         .example = "automaton.yaml -o trimmed.yaml",
         .operands = Operands::one,
         .done = "trimmed",
         .keeps_language = true,
         .make = [](Call& call) -> Subject { return trim(call.operand(), call.budget()); }},
        {.name = "minimize",
         .summary = "Minimize a deterministic automaton",
         .example = "crisp.yaml -o minimal.yaml",
         .operands = Operands::one,
         .done = "minimized",
         .keeps_language = true,
         .make = [](Call& call) -> Subject { return minimize(call.operand(), call.budget()); }},
    };
}

}  // namespace brzo
