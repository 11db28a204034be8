#include "jflap.hpp"

BRZO_PLUGIN(plugin) {
    const auto is_xml = [](std::string_view start) {
        const std::vector<std::string_view> lines = brzo::leading_lines(start, 1);
        const std::string_view first = lines.empty() ? "" : lines[0];
        return first.starts_with("<?xml") || first.starts_with("<structure") ||
               first.starts_with("<!");
    };
    plugin.add_format({.name = "jflap",
                       .summary = "JFLAP's finite automata and expressions, without degrees.",
                       .extensions = {".jff", ".jflap"},
                       .options = {{.name = "open",
                                    .summary = "Add the letter 'any other'",
                                    .type = brzo::OptionInfo::Type::flag,
                                    .use = brzo::OptionInfo::Use::for_reading}},
                       .recognizes = is_xml,
                       .read = brzo::jflap::read,
                       .write = brzo::jflap::write});
}
