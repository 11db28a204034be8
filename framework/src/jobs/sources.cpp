/// \file
/// The jobs that make an automaton from their settings alone.
#include "core/text.hpp"
#include "formats/source.hpp"
#include "jobs/table.hpp"
#include "operations/doubts.hpp"

namespace brzo {
namespace {

Subject expression_subject(const Call& call) {
    const LatticePtr lattice = call.lattice_for(lattice_choice(call.settings()));
    const Options& text = call.settings().at("text");
    const Options* const letters = call.settings().find("alphabet");
    ExpressionOptions options = expression_options(call.settings());
    if (letters != nullptr) {
        Alphabet& alphabet = options.alphabet.emplace();
        for (const Options& letter : one_or_many(*letters)) alphabet.push_back(letter.text());
        // Only the command line splits at commas.
        if (alphabet.size() == 1 && alphabet[0].size() > 1 &&
            alphabet[0].find(',') != std::string::npos) {
            warn(quote(alphabet[0]) +
                     R"( is taken as one letter; list letters one by one, as in ["a", "b"])",
                 letters->place());
        }
    }
    // An argument cannot be very long.
    std::optional<Source> piped;
    if (call.may_read_input && text.text() == "-") piped = Source::read("-", call.budget());
    const auto on_doubt = [&](const ErrorInText& doubt) {
        const Place& whole = text.place().line != 0 ? text.place() : doubt.place();
        warn(doubt.message(), piped ? piped->place(doubt.offset) : whole);
    };
    try {
        return {from_expression(piped ? piped->text() : text.text(), lattice, options, on_doubt,
                                call.budget()),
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

}  // namespace

OptionInfo own_lattice_setting() {
    OptionInfo lattice = lattice_setting();
    lattice.summary = "A name, NAME:OPTION=VALUE or a file (default: boolean)";
    return lattice;
}

Options lattice_choice(const Options& settings) {
    return settings.find("lattice") != nullptr ? settings.at("lattice") : Options("boolean");
}

OptionList model_settings() {
    return {
        {.name = "states", .summary = "The number of states", .required = true, .value = "N"},
        {.name = "letters", .summary = "The number of letters", .required = true, .value = "M"},
        {.name = "density",
         .summary = "Each letter gets D × N transitions",
         .required = true,
         .value = "D"},
        {.name = "final-density", .summary = "F × N states are final (default: 0.5)", .value = "F"},
        {.name = "degrees",
         .summary = "The degrees to draw from (default: the unit)",
         .value = "V,V",
         .count = Count::commas},
        {.name = "seed", .summary = "Which automaton of the family (default: 1)", .value = "S"},
        own_lattice_setting()};
}

Family read_family(const Options& settings, const Call& call) {
    const Options choice = lattice_choice(settings);
    return {settings, call.lattice_for(choice), call.spell_lattice(choice)};
}

Jobs source_jobs() {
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
                       .summary = "Letters, 'names', [a-z] and . with | & * + ? {2,5} ( ) and "
                                  "<degree>; - is standard input",
                       .required = true,
                       .flag = "TEXT"},
                      {.name = "alphabet",
                       .summary = "The letters (default: those in the expression)",
                       .value = "A,B",
                       .count = Count::commas},
                      syntax_option(),
                      open_option(),
                      own_lattice_setting()},
         .lacks = "an expression, as in 'expression: \"(a|b)*c\"'",
         .check =
             [](Call& call) {
                 call.ready = expression_subject(call);
                 call.lattice = call.ready->automaton.lattice();
             },
         .done = "built",
         .make = [](Call& call) { return call.ready ? *call.ready : expression_subject(call); }},
    };
}

}  // namespace brzo
