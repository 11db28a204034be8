/// \file
/// A picture in Graphviz's language.
#include "formats/escape.hpp"
#include "formats/pictures/picture.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

std::string dot_label(const std::string& label) {
    if (label.find('\n') == std::string::npos) return dot_string(label);
    std::vector<std::string> lines = split(label, '\n');
    for (std::string& line : lines) {
        const std::string quoted = dot_string(line);
        line = quoted.substr(1, quoted.size() - 2);
    }
    return fmt::format("\"{}\"", join(lines, "\\n"));
}

std::string attributes_of(const Picture::Circle& circle) {
    if (circle.is_box) {
        return fmt::format(", shape=box, style={}, margin=0.1{}",
                           circle.is_dashed ? R"("rounded,dashed")" : "rounded",
                           circle.is_double ? ", peripheries=2" : "");
    }
    return fmt::format("{}{}", circle.is_double ? ", shape=doublecircle" : "",
                       circle.is_dashed ? ", style=dashed" : "");
}

/// Hands the text to `emit` piece by piece, since a picture in DOT may have any size.
void emit_dot(const Picture& picture, const std::function<void(std::string_view)>& emit) {
    emit(
        "digraph automaton {\n"
        "  rankdir=LR;\n"
        "  nodesep=0.3;\n"
        "  ranksep=0.3;\n"
        "  node [shape=circle, width=0.5, margin=0.03];\n"
        "  edge [arrowsize=0.7, fontsize=12];\n");
    constexpr std::string_view invisible = "[shape=point, style=invis, width=0.01, label=\"\"]";
    for (std::size_t state = 0; state < picture.circles.size(); ++state) {
        const Picture::Circle& circle = picture.circles[state];
        emit(fmt::format("  {} [label={}{}];\n", state, dot_label(circle.label),
                         attributes_of(circle)));
        if (circle.initial) {
            emit(fmt::format("  i{0} {1};\n  i{0} -> {0} [label={2}, weight=100];\n", state,
                             invisible, dot_label(*circle.initial)));
        }
        if (circle.final) {
            // Graphviz finds no way to a plain node without text, since that has no size.
            const std::string end =
                circle.final->empty()
                    ? std::string(invisible)
                    : fmt::format("[shape=plain, fontsize=12, label={}]", dot_label(*circle.final));
            // Across the flow, since along it the arrow would be as long as the other edges.
            emit(fmt::format("  f{0} {1};\n  {{rank=same; {0} -> f{0} [weight=100]}}\n", state,
                             end));
        }
    }
    for (const Picture::Arrow& arrow : picture.arrows) {
        emit(fmt::format("  {} -> {} [label={}, weight=2];\n", arrow.from, arrow.to,
                         dot_label(arrow.label)));
    }
    emit("}\n");
}

}  // namespace

std::string to_dot(const Picture& picture) {
    std::string dot;
    emit_dot(picture, [&](std::string_view piece) { dot += piece; });
    return dot;
}

void write_dot(const Automaton& automaton, Output& output) {
    emit_dot(picture_of(automaton, output), [&](std::string_view piece) { output.write(piece); });
}

}  // namespace brzo
