/// \file
/// The jobs that build automata.
#include "jobs/table.hpp"

#include <brzo/engine.hpp>

namespace brzo {

SettingList model_settings() {
    Setting lattice = lattice_setting();
    lattice.help = "A name, NAME:OPTION=VALUE or a file (default: boolean)";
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
        lattice};
}

Family read_family(const Options& settings, const Call& call) {
    const Options choice =
        settings.find("lattice") != nullptr ? settings.at("lattice") : Options("boolean");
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
         .summary = "Minimize a crisp-deterministic automaton",
         .example = "crisp.yaml -o minimal.yaml",
         .operands = Operands::one,
         .done = "minimized",
         .keeps_language = true,
         .make = [](Call& call) -> Subject { return minimize(call.operand(), call.budget()); }},
    };
}

}  // namespace brzo
