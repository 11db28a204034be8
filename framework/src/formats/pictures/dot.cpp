/// \file
/// DOT, and the SVG that Graphviz makes of it.
#include "formats/escape.hpp"
#include "formats/pictures/picture.hpp"

#include <fmt/core.h>

namespace brzo {

std::string to_dot(const Picture& picture) {
    std::string dot =
        "digraph automaton {\n"
        "  rankdir=LR;\n"
        "  nodesep=0.3;\n"
        "  ranksep=0.3;\n"
        "  node [shape=circle, width=0.5, margin=0.03];\n"
        "  edge [arrowsize=0.7, fontsize=12];\n";
    constexpr std::string_view invisible = "[shape=point, style=invis, width=0.01, label=\"\"]";
    for (std::size_t state = 0; state < picture.circles.size(); ++state) {
        const Picture::Circle& circle = picture.circles[state];
        dot += fmt::format("  {} [label={}{}];\n", state, dot_string(circle.label),
                           circle.is_wide() ? ", shape=box, style=rounded, margin=0.1" : "");
        if (circle.initial) {
            dot += fmt::format("  i{0} {1};\n  i{0} -> {0} [label={2}, weight=100];\n", state,
                               invisible, dot_string(*circle.initial));
        }
        if (circle.final) {
            // Across the flow, since along it the arrow would be as long as the other edges.
            dot += fmt::format(
                "  f{0} [shape=plain, fontsize=12, label={1}];\n"
                "  {{rank=same; {0} -> f{0} [weight=100]}}\n",
                state, dot_string(*circle.final));
        }
    }
    for (const Picture::Arrow& arrow : picture.arrows) {
        dot += fmt::format("  {} -> {} [label={}, weight=2];\n", arrow.from, arrow.to,
                           dot_string(arrow.label));
    }
    return dot + "}\n";
}

void write_dot(const WriteContext& context) {
    context.out.write(to_dot(Picture(context)));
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
