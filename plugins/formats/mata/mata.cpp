#include "mata.hpp"

BRZO_PLUGIN(plugin) {
    const auto is_mata = [](std::string_view start) {
        const std::vector<std::string_view> lines = brzo::leading_lines(start, 1);
        return !lines.empty() && lines[0].starts_with('@');
    };
    plugin.add_format({.name = "mata",
                       .summary = "The explicit automata of Mata and VATA, without degrees.",
                       .extensions = {".mata", ".vtf"},
                       .recognizes = is_mata,
                       .read = brzo::mata::read,
                       .write = brzo::mata::write});
}
