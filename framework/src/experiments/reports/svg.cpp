#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

namespace brzo {
namespace {

/// Narrow enough to be read on a phone, and to stand beside another on a page.
constexpr double svg_width = 460;
constexpr double plot_left = 82;
constexpr double plot_right = svg_width - 22;
constexpr double plot_top = 34;
constexpr double plot_bottom = 290;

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

double x_in(const Plot& plot, double x) {
    return plot_left + (plot_right - plot_left) * plot.x.share(x);
}

double y_in(const Plot& plot, double y) {
    return plot_bottom - (plot_bottom - plot_top) * plot.y.share(y);
}

std::string svg_axes(const Plot& plot) {
    std::string grid;
    std::string labels;
    for (const auto& [value, label] : plot.x.ticks) {
        // Between groups of spreads, and not through them.
        const double line = x_in(plot, plot.has_spreads ? value + 0.5 : value);
        grid += fmt::format("M{:.1f} {}V{}", line, plot_top, plot_bottom);
        labels += svg_text(x_in(plot, value), plot_bottom + 17, "middle", label);
    }
    for (const auto& [value, label] : plot.y.ticks) {
        grid += fmt::format("M{} {:.1f}H{}", plot_left, y_in(plot, value), plot_right);
        labels += svg_text(plot_left - 6, y_in(plot, value) + 4, "end", label);
    }
    return fmt::format(
        "<path d=\"{}\" stroke=\"#ddd\"/>\n<path d=\"M{} {}V{}H{}\" fill=\"none\" "
        "stroke=\"#888\"/>\n{}{}"
        "<text transform=\"translate(13 {}) rotate(-90)\" text-anchor=\"middle\">{}</text>\n",
        grid, plot_left, plot_top, plot_bottom, plot_right, labels,
        svg_text((plot_left + plot_right) / 2, plot_bottom + 36, "middle", plot.x.title),
        (plot_top + plot_bottom) / 2, xml_text(plot.y.title));
}

std::string svg_series(const Plot& plot, std::size_t number) {
    std::string path;
    for (const auto& [x, y] : plot.series[number].steps) {
        path += path.empty() ? fmt::format("M{:.1f} {:.1f}", x_in(plot, x), y_in(plot, y))
                             : fmt::format("H{:.1f}V{:.1f}", x_in(plot, x), y_in(plot, y));
    }
    std::string body = path.empty() ? "" : svg_line(number, path);
    for (const Plot::Spread& spread : plot.series[number].spreads) {
        const double x = x_in(plot, spread.x);
        const auto upright = [&](double from, double to) {
            return fmt::format("M{:.1f} {:.1f}V{:.1f}", x, y_in(plot, from), y_in(plot, to));
        };
        body += svg_stroke(number, upright(spread.y[0], spread.y[4]), 1) +
                svg_stroke(number, upright(spread.y[1], spread.y[3]), 5) +
                svg_mark(number, x, y_in(plot, spread.y[2]));
    }
    return body;
}

}  // namespace

std::string to_svg(const Plot& plot) {
    std::string body = svg_axes(plot);
    // The legend flows in lines below the plot.
    constexpr double margin = 24;
    double x = margin;
    double y = plot_bottom + 58;
    for (std::size_t number = 0; number < plot.series.size(); ++number) {
        constexpr std::size_t longest_name = 54;
        const std::string name = shortened(plot.series[number].name, longest_name);
        const double width = 44 + 6.8 * static_cast<double>(display_width(name));
        if (x > margin && x + width > svg_width) {
            x = margin;
            y += 18;
        }
        body += svg_series(plot, number);
        body += plot.has_spreads ? svg_mark(number, x + 18, y)
                                 : svg_line(number, fmt::format("M{:.1f} {}h24", x, y));
        body += svg_text(x + 29, y + 4, "start", name);
        x += width;
    }
    return fmt::format(
        "<svg width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" role=\"img\" "
        "font-family=\"sans-serif\" font-size=\"12\">\n<title>{2}</title>\n"
        "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n"
        "<text x=\"{3}\" y=\"18\" text-anchor=\"middle\" font-weight=\"bold\" "
        "font-size=\"13\">{2}</text>\n{4}</svg>\n",
        svg_width, y + 14, xml_text(plot.title), svg_width / 2, body);
}

}  // namespace brzo
