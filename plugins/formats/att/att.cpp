#include "att.hpp"

#include "common/machine.hpp"
#include "lines.hpp"

using namespace brzo;

static bool is_att(std::string_view start) {
    const std::vector<std::string_view> lines = leading_lines(start, 1);
    return !lines.empty() && is_digits(att::words_of(lines[0])[0]);
}

BRZO_PLUGIN(plugin) {
    using enum OptionInfo::Use;
    std::vector<OptionInfo> options{
        {.name = "acceptor",
         .summary = "In AT&T text, a fourth field is always a weight",
         .type = OptionInfo::Type::flag,
         .flag = "--acceptor",
         .use = for_reading},
        {.name = "dialect",
         .summary = "Whose AT&T text is read and written: openfst, foma, hfst or k2",
         .flag = "--dialect",
         .value = "TOOL",
         .choices = {"foma", "hfst", "k2", "openfst"}},
        {.name = "symbols",
         .summary = "The symbol table of AT&T text",
         .type = OptionInfo::Type::file,
         .flag = "--symbols",
         .value = "FILE",
         .use = for_reading},
        {.name = "output-symbols",
         .summary = "That of a transducer's outputs, if they have their own",
         .type = OptionInfo::Type::file,
         .flag = "--output-symbols",
         .value = "FILE",
         .use = for_reading},
        {.name = "open",
         .summary = "Add the letter 'any other'",
         .type = OptionInfo::Type::flag,
         .use = for_reading}};
    std::ranges::copy(arcs::label_options(true), std::back_inserter(options));
    plugin.add_format({.name = "att",
                       .summary = "AT&T text, of OpenFst, foma, HFST and k2.",
                       .extensions = {".att"},
                       .options = options,
                       .recognizes = is_att,
                       .read = att::read,
                       .write = att::write});
}
