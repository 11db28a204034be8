#include "words.hpp"

BRZO_PLUGIN(plugin) {
    plugin.add_format({.name = "words",
                       .summary = "A word on each line, and after a tab its degree.",
                       .extensions = {".words"},
                       .options = {{.name = "echo",
                                    .summary = "Read a transducer in which each word writes itself",
                                    .type = brzo::OptionInfo::Type::flag,
                                    .use = brzo::OptionInfo::Use::for_reading},
                                   {.name = "open",
                                    .summary = "Add the letter 'any other'",
                                    .type = brzo::OptionInfo::Type::flag,
                                    .use = brzo::OptionInfo::Use::for_reading}},
                       .read = brzo::words::read,
                       .write = brzo::words::write});
}
