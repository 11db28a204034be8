#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace brzo {
namespace {

constexpr std::array pgf_dashes{"solid", "densely dashed", "densely dotted", "densely dashdotted",
                                "dash pattern=on 7pt off 2pt"};
constexpr std::array pgf_marks{"*", "square*", "triangle*", "diamond*", "pentagon*"};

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
            text += pgf_points(colour + ", forget plot", {{x, y[0]}, {x, y[4]}});
            text += pgf_points(colour + ", forget plot, line width=2.2pt", {{x, y[1]}, {x, y[3]}});
            medians.push_back({x, y[2]});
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

}  // namespace

std::string to_pgfplots(const Plot& plot) {
    std::string text = "\\begin{tikzpicture}\n";
    for (std::size_t at = 0; at < std::min(plot.series.size(), series_colours.size()); ++at) {
        text += fmt::format("\\definecolor{{brzo{}}}{{HTML}}{{{}}}\n", at, series_colours.at(at));
    }
    text += fmt::format(
        "\\pgfplotsset{{compat=1.12}}\n"
        "\\begin{{axis}}[scale only axis, width={{\\dimexpr\\linewidth-6.5em}}, "
        "height=0.55\\linewidth,\n"
        "  font=\\footnotesize, tick label style={{font=\\scriptsize}}, tick style={{draw=none}},\n"
        "  {}, grid style={{black!12}}, axis line style={{black!50}},\n"
        "{}{}"
        "  legend columns=2, legend cell align=left,\n"
        "  legend style={{draw=none, font=\\scriptsize, at={{(0.5,0)}}, anchor=north, "
        "xshift=-2em, yshift=-3em}}]\n",
        plot.has_spreads ? "ymajorgrids" : "grid=major", pgf_axis('x', plot.x),
        pgf_axis('y', plot.y));
    for (std::size_t number = 0; number < plot.series.size(); ++number) {
        text += pgf_series(plot, number);
    }
    return text + "\\end{axis}\n\\end{tikzpicture}%\n";
}

}  // namespace brzo
