#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

constexpr std::array pgf_dashes{"solid", "densely dashed", "densely dotted", "densely dashdotted",
                                "dash pattern=on 7pt off 2pt"};
constexpr std::array pgf_marks{"*", "square*", "triangle*, mark size=2.6pt",
                               "diamond*, mark size=2.6pt", "pentagon*"};

/// The options of the axis `name`, which is x or y.
std::string pgf_axis(char name, const Plot::Axis& axis) {
    std::vector<std::string> values;
    std::vector<std::string> labels;
    for (const auto& [value, label] : axis.ticks) {
        values.push_back(fmt::format("{:g}", value));
        labels.push_back(fmt::format("{{{}}}", tex_text(label)));
    }
    return fmt::format(
        "  {0}mode={1}, {0}min={2:g}, {0}max={3:g}, {0}label={{{4}}},\n"
        "  {0}tick={{{5}}}, {0}ticklabels={{{6}}},\n",
        name, axis.is_logarithmic ? "log" : "linear", axis.least, axis.most, tex_text(axis.title),
        join(values, ","), join(labels, ","));
}

std::string pgf_points(const std::string& style, const std::vector<Plot::Point>& points) {
    constexpr std::size_t points_a_line = 6;
    std::string text = fmt::format("\\addplot[{}] coordinates {{", style);
    for (std::size_t at = 0; at < points.size(); ++at) {
        if (at > 0) text += at % points_a_line == 0 ? "\n  " : " ";
        text += fmt::format("({:.5g},{:.8g})", points[at].x, points[at].y);
    }
    return text + "};\n";
}

std::string pgf_series(const Plot& plot, std::size_t number) {
    const Plot::Series& series = plot.series[number];
    const std::string colour = fmt::format("brzo{}", number % series_colours.size());
    std::string text;
    if (plot.has_spreads) {
        // pgfplots would give an empty series no line in the legend, and the next its name.
        if (series.spreads.empty()) return "";
        std::vector<Plot::Point> medians;
        for (const auto& [x, y] : series.spreads) {
            text += pgf_points(colour + ", forget plot", {{x[0], y}, {x[4], y}});
            text += pgf_points(colour + ", forget plot, line width=2.2pt", {{x[1], y}, {x[3], y}});
            medians.push_back({x[2], y});
        }
        text += pgf_points(
            fmt::format("{}, only marks, semithick, mark={}, mark options={{fill=white}}", colour,
                        pgf_marks.at(number % pgf_marks.size())),
            medians);
    } else {
        text = pgf_points(fmt::format("{}, thick, const plot, {}", colour,
                                      pgf_dashes.at(number % pgf_dashes.size())),
                          series.steps);
    }
    return text + fmt::format("\\addlegendentry{{{}}}\n", tex_text(series.name));
}

/// The options that differ between rows of spreads and staircases.
std::string pgf_shape(const Plot& plot) {
    if (!plot.has_spreads) return R"(height=0.55\linewidth, grid=major)";
    std::vector<std::string> borders;
    borders.reserve(plot.y.ticks.size());
    for (const Plot::Tick& row : plot.y.ticks) {
        borders.push_back(fmt::format("{}", row.value + 0.5));
    }
    constexpr std::size_t points_a_bar = 6;
    return fmt::format("height={}pt, xmajorgrids, yminorgrids, minor ytick={{{}}}",
                       points_a_bar * (1 + plot.y.ticks.size() * (plot.series.size() + 1)),
                       join(borders, ","));
}

}  // namespace

std::string to_pgfplots(const Plot& plot) {
    std::string text = "\\begin{tikzpicture}\n";
    for (std::size_t at = 0; at < std::min(plot.series.size(), series_colours.size()); ++at) {
        text += fmt::format("\\definecolor{{brzo{}}}{{HTML}}{{{}}}\n", at, series_colours.at(at));
    }
    // In ems. The last label of the x axis takes another two on the right.
    const double labels =
        (plot.y.title.empty() ? 1 : 3) + 0.42 * static_cast<double>(plot.y.widest_label());
    text += fmt::format(
        "\\pgfplotsset{{compat=1.12}}\n"
        "\\begin{{axis}}[scale only axis, width={{\\dimexpr\\linewidth-{:.1f}em}},\n"
        "  {}, title={{{}}},\n"
        "  font=\\footnotesize, tick label style={{font=\\scriptsize}}, tick style={{draw=none}},\n"
        "  typeset ticklabels with strut,\n"
        "  grid style={{black!12}}, axis line style={{black!50}},\n"
        "{}{}"
        "  legend columns=2, legend cell align=left,\n"
        "  legend style={{draw=none, font=\\scriptsize, column sep=0.4em, at={{(0.5,0)}}, "
        "anchor=north, xshift=-{:.1f}em, yshift=-3em}}]\n",
        labels + 2, pgf_shape(plot), tex_text(plot.caveat), pgf_axis('x', plot.x),
        pgf_axis('y', plot.y), labels / 2);
    for (std::size_t number = 0; number < plot.series.size(); ++number) {
        text += pgf_series(plot, number);
    }
    return text + "\\end{axis}\n\\end{tikzpicture}%\n";
}

}  // namespace brzo
