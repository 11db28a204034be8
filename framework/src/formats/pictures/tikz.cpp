/// \file
/// A TikZ picture for `\input`, which is also a document of its own. Graphviz lays it out where it
/// is installed; else the states stand on a circle.
#include "core/text.hpp"
#include "formats/escape.hpp"
#include "formats/notation.hpp"
#include "formats/pictures/picture.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <numbers>
#include <sstream>

namespace brzo {
namespace {

// LaTeX makes \@nodocument \relax where a document begins.
constexpr std::string_view opening =
    R"(% For \input, with \usepackage{tikz} in the preamble. It also compiles alone with pdflatex.
\expandafter\ifx\csname @nodocument\endcsname\relax\else
  \documentclass{article}\usepackage{tikz}\begin{document}\def\brzoalone{}%
\fi
\begingroup\setbox0=\hbox\bgroup
\begin{tikzpicture}[>=stealth,
    state/.style={draw, circle, minimum size=8mm, inner sep=1pt},
    wide state/.style={draw, rounded corners=1.5mm, minimum size=8mm, inner sep=3pt, align=center},
    final/.style={double, double distance=1.4pt, outer sep=1.1pt},
    degree/.style={font=\footnotesize, inner sep=2pt, align=center}]
)";

constexpr std::string_view closing = R"(\end{tikzpicture}%
\egroup
\ifdefined\brzoalone % A page just large enough for the picture.
  \global\pdfpagewidth=\dimexpr\wd0+4mm\relax
  \global\pdfpageheight=\dimexpr\ht0+\dp0+4mm\relax
  \global\hoffset=\dimexpr2mm-1in\relax
  \global\voffset=\hoffset
  \shipout\box0
  \def\brzoend{\endgroup\end{document}}%
\else % The picture shrinks if the page is too small for it.
  \ifdim\wd0>\linewidth \setbox0=\hbox{\resizebox{\linewidth}{!}{\box0}}\fi
  \ifdim\ht0>0.8\textheight \setbox0=\hbox{\resizebox{!}{0.8\textheight}{\box0}}\fi
  \noindent\box0
  \let\brzoend\endgroup
\fi
\brzoend
)";

struct Point {
    double x = 0;
    double y = 0;
};

struct Curve {
    /// The control points of a chain of cubic Bézier curves.
    std::vector<Point> points;
    Point label;
};

/// Positions in Graphviz's inches, by the node names of `to_dot`.
struct Layout {
    std::map<std::string, Point> nodes;
    std::map<std::pair<std::string, std::string>, Curve> edges;
    /// Centimetres an inch. Graphviz draws larger than a paper does.
    double scale = 1.7;

    [[nodiscard]] std::string at(Point point) const {
        return fmt::format("({:.2f},{:.2f})", point.x * scale, point.y * scale);
    }
};

/// Reads Graphviz's `plain` output, in which no label may hold a space.
Layout parse_layout(const std::string& plain) {
    Layout layout;
    for (const std::string& text : split(replace_all(plain, "\\\n", ""), '\n')) {
        std::istringstream line(text);
        std::string kind;
        std::string name;
        line >> kind >> name;
        if (kind == "graph") {
            Point size;
            line >> size.x >> size.y;
            constexpr double largest_in_tex = 500;
            layout.scale = std::min(layout.scale, largest_in_tex / std::max({size.x, size.y, 1.0}));
        } else if (kind == "node") {
            line >> layout.nodes[name].x >> layout.nodes[name].y;
        } else if (kind == "edge") {
            std::string head;
            std::size_t count = 0;
            line >> head >> count;
            Curve& curve = layout.edges[{name, head}];
            for (Point point; curve.points.size() < count && line >> point.x >> point.y;) {
                curve.points.push_back(point);
            }
            line >> name >> curve.label.x >> curve.label.y;
        }
    }
    return layout;
}

std::optional<Layout> lay_out(Picture picture, Budget& budget, const Place& place) {
    const auto blank_out = [](std::string& label) {
        std::vector<std::string> lines = split(label, '\n');
        for (std::string& line : lines) line.assign(display_width(line), 'n');
        label = join(lines, "\n");
    };
    for (Picture::Circle& circle : picture.circles) {
        blank_out(circle.label);
        if (circle.initial) blank_out(*circle.initial);
        if (circle.final) blank_out(*circle.final);
    }
    for (Picture::Arrow& arrow : picture.arrows) blank_out(arrow.label);
    const std::optional<std::string> plain =
        run_graphviz(to_dot(picture), {"-Tplain"}, budget, place);
    return plain ? std::optional(parse_layout(*plain)) : std::nullopt;
}

std::string tex_lines(const std::string& label, std::string (*set)(std::string_view)) {
    std::vector<std::string> lines = split(label, '\n');
    std::ranges::transform(lines, lines.begin(), set);
    return join(lines, R"(\\)");
}

std::string tikz_node(const Picture& picture, std::size_t state, const std::string& position) {
    const Picture::Circle& circle = picture.circles[state];
    return fmt::format("  \\node[{}{}{}] ({}) at {} {{{}}};\n",
                       circle.is_box ? "wide state" : "state", circle.is_double ? ", final" : "",
                       circle.is_dashed ? ", dashed" : "", state, position,
                       circle.tex_label.value_or(tex_lines(circle.label, tex_states)));
}

std::string draw_laid_out(const Picture& picture, const Layout& layout) {
    std::string text;
    for (std::size_t state = 0; state < picture.circles.size(); ++state) {
        text += tikz_node(picture, state, layout.at(layout.nodes.at(std::to_string(state))));
    }
    const auto draw = [&](const std::string& tail, const std::string& head,
                          const std::string& label) {
        const Curve& curve = layout.edges.at({tail, head});
        // The ends are the states themselves, so that arrows meet them whatever size TeX makes
        // them.
        const auto end = [&](const std::string& node) {
            return is_digits(node) ? fmt::format("({})", node) : layout.at(layout.nodes.at(node));
        };
        text += "  \\draw[->] " + end(tail);
        for (std::size_t at = 1; at + 2 < curve.points.size(); at += 3) {
            text += fmt::format(
                " .. controls {} and {} .. {}", layout.at(curve.points[at]),
                layout.at(curve.points[at + 1]),
                at + 3 == curve.points.size() ? end(head) : layout.at(curve.points[at + 2]));
        }
        text += ";\n";
        if (label.empty()) return;
        text += fmt::format("  \\node[degree] at {} {{{}}};\n", layout.at(curve.label), label);
    };
    for (std::size_t state = 0; state < picture.circles.size(); ++state) {
        const Picture::Circle& circle = picture.circles[state];
        if (circle.initial) {
            draw(fmt::format("i{}", state), std::to_string(state), tex_text(*circle.initial));
        }
        if (!circle.final) continue;
        text += fmt::format(
            "  \\node[degree] (f{0}) at {1} {{{2}}};\n  \\draw[->] ({0}) -- (f{0});\n", state,
            layout.at(layout.nodes.at(fmt::format("f{}", state))), tex_text(*circle.final));
    }
    for (const Picture::Arrow& arrow : picture.arrows) {
        draw(std::to_string(arrow.from), std::to_string(arrow.to),
             tex_lines(arrow.label, tex_letters));
    }
    return text;
}

std::string draw_on_circle(const Picture& picture) {
    std::string text;
    const auto count = static_cast<double>(picture.circles.size());
    const double radius = std::max(1.6, 2.4 * count / (2 * std::numbers::pi));
    const auto angle = [&](std::size_t state) {
        return std::lround(180 - 360 * static_cast<double>(state) / count);
    };
    for (std::size_t state = 0; state < picture.circles.size(); ++state) {
        const Picture::Circle& circle = picture.circles[state];
        text += tikz_node(picture, state, fmt::format("({}:{:.2f})", angle(state), radius));
        const auto stub = [&](const char* tip, long turn, const std::string& label) {
            text += fmt::format(
                "  \\draw[{0}] ({1}.{2}) -- node[degree, auto, near end] {{{3}}} ++({2}:0.7);\n",
                tip, state, angle(state) + turn, tex_text(label));
        };
        if (circle.initial) stub("<-", 60, *circle.initial);
        if (circle.final) stub("->", -60, *circle.final);
    }
    for (const Picture::Arrow& arrow : picture.arrows) {
        const std::string way = arrow.from != arrow.to
                                    ? "bend left=12"
                                    : fmt::format("out={}, in={}, loop", angle(arrow.from) + 20,
                                                  angle(arrow.from) - 20);
        text += fmt::format("  \\draw[->] ({}) to[{}] node[degree, auto] {{{}}} ({});\n",
                            arrow.from, way, tex_lines(arrow.label, tex_letters), arrow.to);
    }
    return text;
}

}  // namespace

std::string to_tikz(const Picture& picture, Budget& budget, const Place& place) {
    require_drawable(picture, place);
    const std::optional<Layout> layout = lay_out(picture, budget, place);
    return fmt::format("{}{}{}", opening,
                       layout ? draw_laid_out(picture, *layout) : draw_on_circle(picture), closing);
}

}  // namespace brzo
