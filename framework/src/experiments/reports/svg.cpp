#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// Narrow enough to be read on a phone, and to stand beside another on a page.
constexpr double svg_width = 460;
constexpr double character_width = 6.6;

/// Where the axes stand.
struct PlotFrame {
    explicit PlotFrame(const Plot& shown)
        : plot(&shown),
          left((shown.y.title.empty() ? 12 : 36) +
               character_width * static_cast<double>(shown.y.widest_label())) {
        if (!shown.has_spreads) return;
        const std::size_t bars = shown.y.ticks.size() * (shown.series.size() + 1);
        bottom = std::max(bottom, top + 8 * static_cast<double>(bars));
    }

    [[nodiscard]] double x(double value) const {
        return left + (right - left) * plot->x.share(value);
    }
    [[nodiscard]] double y(double value) const {
        return bottom - (bottom - top) * plot->y.share(value);
    }

    const Plot* plot;
    double left;
    double right = svg_width - 24;
    double top = 34;
    double bottom = 290;
};

constexpr std::array svg_dashes{"none", "8 3", "2 3", "8 3 2 3", "14 4"};
/// A circle, a square, a triangle, a diamond and a triangle on its tip, from their centres.
constexpr std::array svg_marks{"m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z", "m-3.5-3.5h7v7h-7z",
                               "m0-5l4.5 8h-9z", "m0-5l4 5l-4 5l-4-5z", "m0 5l4.5-8h-9z"};

std::string svg_text(double x, double y, std::string_view anchor, std::string_view content) {
    return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y,
                       anchor, xml_text(content));
}

/// In the colour of series `number`.
std::string svg_stroke(std::size_t number, const std::string& path, double width,
                       const char* dashes = "none", const char* fill = "none") {
    return fmt::format(
        "<path d=\"{}\" fill=\"{}\" stroke=\"#{}\" stroke-width=\"{}\" stroke-dasharray=\"{}\"/>\n",
        path, fill, series_colours.at(number % series_colours.size()), width, dashes);
}

std::string svg_line(std::size_t number, const std::string& path) {
    return svg_stroke(number, path, 2, svg_dashes.at(number % svg_dashes.size()));
}

std::string svg_mark(std::size_t number, double x, double y) {
    return svg_stroke(
        number, fmt::format("M{:.1f} {:.1f}{}", x, y, svg_marks.at(number % svg_marks.size())), 1.6,
        "none", "#fff");
}

std::string svg_axes(const Plot& plot) {
    const PlotFrame frame(plot);
    std::string grid;
    std::string labels;
    for (const auto& [value, label] : plot.x.ticks) {
        grid += fmt::format("M{:.1f} {}V{}", frame.x(value), frame.top, frame.bottom);
        labels += svg_text(frame.x(value), frame.bottom + 17, "middle", label);
    }
    for (const auto& [value, label] : plot.y.ticks) {
        // Between rows, and not through them.
        const double line = frame.y(plot.has_spreads ? value + 0.5 : value);
        grid += fmt::format("M{:.1f} {:.1f}H{}", frame.left, line, frame.right);
        labels += svg_text(frame.left - 6, frame.y(value) + 4, "end", label);
    }
    return fmt::format(
        "<path d=\"{}\" stroke=\"#ddd\"/>\n<path d=\"M{:.1f} {}V{}H{}\" fill=\"none\" "
        "stroke=\"#888\"/>\n{}{}"
        "<text transform=\"translate(15 {}) rotate(-90)\" text-anchor=\"middle\">{}</text>\n",
        grid, frame.left, frame.top, frame.bottom, frame.right, labels,
        svg_text((frame.left + frame.right) / 2, frame.bottom + 36, "middle", plot.x.title),
        (frame.top + frame.bottom) / 2, xml_text(plot.y.title));
}

std::string svg_series(const Plot& plot, std::size_t number) {
    const PlotFrame frame(plot);
    std::string path;
    for (const auto& [x, y] : plot.series[number].steps) {
        path += path.empty() ? fmt::format("M{:.1f} {:.1f}", frame.x(x), frame.y(y))
                             : fmt::format("H{:.1f}V{:.1f}", frame.x(x), frame.y(y));
    }
    std::string body = path.empty() ? "" : svg_line(number, path);
    for (const Plot::Spread& spread : plot.series[number].spreads) {
        const double y = frame.y(spread.y);
        const auto bar = [&](double from, double to) {
            return fmt::format("M{:.1f} {:.1f}H{:.1f}", frame.x(from), y, frame.x(to));
        };
        body += svg_stroke(number, bar(spread.x[0], spread.x[4]), 1) +
                svg_stroke(number, bar(spread.x[1], spread.x[3]), 4.5) +
                svg_mark(number, frame.x(spread.x[2]), y);
    }
    return body;
}

/// In as many columns as fit, below `y`. It moves `y` to its last line.
std::string svg_legend(const Plot& plot, double& y) {
    constexpr std::size_t longest_name = 58;
    constexpr double margin = 20;
    std::size_t widest = 0;
    for (const Plot::Series& series : plot.series) {
        widest = std::max(widest, std::min(display_width(series.name), longest_name));
    }
    const double width = 36 + character_width * static_cast<double>(widest);
    const auto columns = static_cast<std::size_t>((svg_width - margin) / width);
    std::string legend;
    for (std::size_t number = 0; number < plot.series.size(); ++number) {
        if (number % columns == 0) y += 18;
        const double x = margin + width * static_cast<double>(number % columns);
        legend += plot.has_spreads ? svg_mark(number, x + 18, y)
                                   : svg_line(number, fmt::format("M{:.1f} {}h24", x, y));
        legend +=
            svg_text(x + 29, y + 4, "start", shortened(plot.series[number].name, longest_name));
    }
    return legend;
}

}  // namespace

std::string to_svg(const Plot& plot) {
    std::string body = svg_axes(plot);
    for (std::size_t number = 0; number < plot.series.size(); ++number) {
        body += svg_series(plot, number);
    }
    double y = PlotFrame(plot).bottom + 40;
    body += svg_legend(plot, y);
    const std::string title = plot.title + (plot.caveat.empty() ? "" : " (" + plot.caveat + ")");
    return fmt::format(
        "<svg width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" role=\"img\" "
        "font-family=\"sans-serif\" font-size=\"12\">\n<title>{2}</title>\n"
        "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n"
        "<text x=\"{3}\" y=\"18\" text-anchor=\"middle\" font-weight=\"bold\" "
        "font-size=\"13\">{2}</text>\n{4}</svg>\n",
        svg_width, y + 14, xml_text(title), svg_width / 2, body);
}

}  // namespace brzo
