/// \file
/// DOT, and the SVG that Graphviz makes of it.
#include "formats/escape.hpp"
#include "formats/pictures/picture.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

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
        emit(fmt::format("  {} [label={}{}];\n", state, dot_string(circle.label),
                         circle.is_wide() ? ", shape=box, style=rounded, margin=0.1" : ""));
        if (circle.initial) {
            emit(fmt::format("  i{0} {1};\n  i{0} -> {0} [label={2}, weight=100];\n", state,
                             invisible, dot_string(*circle.initial)));
        }
        if (circle.final) {
            // Across the flow, since along it the arrow would be as long as the other edges.
            emit(
                fmt::format("  f{0} [shape=plain, fontsize=12, label={1}];\n"
                            "  {{rank=same; {0} -> f{0} [weight=100]}}\n",
                            state, dot_string(*circle.final)));
        }
    }
    for (const Picture::Arrow& arrow : picture.arrows) {
        emit(fmt::format("  {} -> {} [label={}, weight=2];\n", arrow.from, arrow.to,
                         dot_string(arrow.label)));
    }
    emit("}\n");
}

}  // namespace

std::string to_dot(const Picture& picture) {
    std::string dot;
    emit_dot(picture, [&](std::string_view piece) { dot += piece; });
    return dot;
}

void write_dot(const WriteContext& context) {
    emit_dot(Picture(context), [&](std::string_view piece) { context.out.write(piece); });
}

void write_svg(const WriteContext& context) {
    const std::optional<std::string> svg =
        run_graphviz(to_dot(drawable_picture(context)), "svg", context);
    if (!svg) {
        throw OutputError(
            "SVG needs Graphviz's 'dot', which is not on the PATH; install graphviz, or save as "
            ".dot or .tex",
            {context.out.path().string()});
    }
    context.out.write(*svg);
}

}  // namespace brzo
