#include "core/quantity.hpp"
#include "core/text.hpp"
#include "experiments/reports/report.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <set>

namespace brzo {
namespace {

constexpr double left = 70;
constexpr double right = 470;
constexpr double top = 40;
constexpr double bottom = 320;

/// Okabe and Ito's colours, which stay apart for colour-blind readers, and dashes for print.
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                             "#e69f00", "#56b4e9", "#000000"};
constexpr std::array dashes{"none", "8 3", "2 3", "8 3 2 3", "14 4"};

struct Axis {
    /// Spans `values` in whole powers of ten.
    static Axis logarithmic(std::string title, const std::vector<double>& values,
                            std::function<std::string(double)> label) {
        const auto [least, most] = std::minmax_element(values.begin(), values.end());
        const auto low = values.empty() ? 0 : static_cast<int>(std::floor(std::log10(*least)));
        const auto high =
            std::max(values.empty() ? 0 : static_cast<int>(std::ceil(std::log10(*most))), low + 1);
        Axis axis{std::move(title), true, {}, std::move(label)};
        for (int power = low; power <= high; ++power) axis.ticks.push_back(std::pow(10, power));
        return axis;
    }

    /// Spans 0 to `most` in round steps.
    static Axis counting(std::string title, std::size_t most) {
        std::size_t step = 1;
        for (int i = 0; step * 8 < most; ++i) step = i % 3 == 1 ? step * 5 / 2 : step * 2;
        Axis axis{std::move(title), false, {}, count_label};
        for (std::size_t tick = 0; tick < std::max<std::size_t>(most, 1) + step; tick += step) {
            axis.ticks.push_back(static_cast<double>(tick));
        }
        return axis;
    }

    static std::string count_label(double count) {
        return grouped(static_cast<std::uint64_t>(std::llround(count)));
    }

    /// From 0 at the first tick to 1 at the last.
    [[nodiscard]] double share(double value) const {
        return is_logarithmic
                   ? std::log(value / ticks.front()) / std::log(ticks.back() / ticks.front())
                   : value / ticks.back();
    }

    std::string title;
    bool is_logarithmic;
    std::vector<double> ticks;
    std::function<std::string(double)> label;
};

class Plot {
public:
    Plot(std::string_view title, Axis x, Axis y) : x_(std::move(x)), y_(std::move(y)) {
        body_ = fmt::format(
            "<title>{0}</title>\n<text x=\"{1}\" y=\"22\" font-weight=\"bold\" "
            "font-size=\"14\">{0}</text>\n",
            title, left);
        for (const double tick : x_.ticks) {
            body_ +=
                fmt::format(R"(<path d="M{:.1f} {}V{}" stroke="#ddd"/>)", x_at(tick), top, bottom);
            text(x_at(tick), bottom + 17, "middle", x_.label(tick));
        }
        for (const double tick : y_.ticks) {
            body_ +=
                fmt::format(R"(<path d="M{} {:.1f}H{}" stroke="#ddd"/>)", left, y_at(tick), right);
            text(left - 6, y_at(tick) + 4, "end", y_.label(tick));
        }
        text((left + right) / 2, bottom + 38, "middle", x_.title);
        body_ += fmt::format(
            "<text transform=\"translate(13 {}) rotate(-90)\" text-anchor=\"middle\">{}</text>\n",
            (top + bottom) / 2, y_.title);
    }

    [[nodiscard]] double x_at(double x) const { return left + (right - left) * x_.share(x); }
    [[nodiscard]] double y_at(double y) const { return bottom - (bottom - top) * y_.share(y); }

    /// Draws the SVG path `path` in the next colour, as a line or as dots, and adds it to the
    /// legend.
    void add_series(const std::string& name, const std::string& path, bool is_dots) {
        const std::string style =
            fmt::format(R"(fill="none" stroke="{}" {})", colours.at(series_ % colours.size()),
                        is_dots ? R"(stroke-width="5" stroke-linecap="round" opacity="0.6")"
                                : fmt::format(R"(stroke-width="2" stroke-dasharray="{}")",
                                              dashes.at(series_ % dashes.size())));
        const double y = top + 8 + 18 * static_cast<double>(series_++);
        body_ += fmt::format("<path d=\"{}\" {}/>\n<path d=\"M{} {}h20\" {}/>", path, style,
                             right + 20, y, style);
        text(right + 46, y + 4, "start", name);
        width_ = std::max(width_, right + 56 + 7 * static_cast<double>(display_width(name)));
    }

    [[nodiscard]] std::string svg() const {
        const double height = std::max(bottom + 50, top + 18 * static_cast<double>(series_ + 1));
        return fmt::format(
            "<svg width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" role=\"img\" "
            "font-family=\"sans-serif\" "
            "font-size=\"12\">\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{2}</svg>\n",
            width_, height, body_);
    }

private:
    void text(double x, double y, std::string_view anchor, std::string_view content) {
        body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y,
                             anchor, xml_text(content));
    }

    Axis x_;
    Axis y_;
    std::string body_;
    std::size_t series_ = 0;
    double width_ = right + 30;
};

std::vector<std::string> methods_of(const std::vector<Cell>& cells) {
    std::vector<std::string> methods;
    for (const Cell& cell : cells) {
        if (std::find(methods.begin(), methods.end(), cell.method) == methods.end()) {
            methods.push_back(cell.method);
        }
    }
    return methods;
}

/// `measure` of each finished cell of `method`, or of any method if that is empty.
template <class Measure>
std::vector<double> measures(const std::vector<Cell>& cells, const std::string& method,
                             Measure measure) {
    std::vector<double> values;
    for (const Cell& cell : cells) {
        if (cell.is_ok() && !cell.is_wrong() && (method.empty() || cell.method == method)) {
            values.push_back(measure(cell));
        }
    }
    return values;
}

}  // namespace

std::string solved_plot(const std::vector<Cell>& cells) {
    const auto seconds = [](const Cell& cell) { return std::max(cell.seconds, 1e-5); };
    std::set<std::string_view> automata;
    for (const Cell& cell : cells) automata.insert(cell.automaton);
    const auto unverified = std::ranges::count_if(cells, &Cell::is_unverified);
    Plot plot(
        "Automata solved against time" +
            (unverified == 0
                 ? ""
                 : fmt::format(" ({} unverified)",
                               counted(static_cast<std::uint64_t>(unverified), "result"))),
        Axis::logarithmic("time allowed for each automaton", measures(cells, "", seconds),
                          format_seconds),
        Axis::counting(fmt::format("solved, of {}", grouped(automata.size())), automata.size()));
    for (const std::string& method : methods_of(cells)) {
        std::vector<double> times = measures(cells, method, seconds);
        std::sort(times.begin(), times.end());
        std::string path = fmt::format("M{} {}", left, bottom);
        double solved = 0;
        for (const double time : times) {
            path += fmt::format("H{:.1f}V{:.1f}", plot.x_at(time), plot.y_at(++solved));
        }
        plot.add_series(method, fmt::format("{}H{}", path, right), false);
    }
    return plot.svg();
}

std::string size_plot(const std::vector<Cell>& cells) {
    const auto input = [](const Cell& cell) {
        return std::max(static_cast<double>(cell.input_states), 1.0);
    };
    const auto result = [](const Cell& cell) {
        return std::max(static_cast<double>(cell.states), 1.0);
    };
    const std::vector<double> all_inputs = measures(cells, "", input);
    const double largest =
        all_inputs.empty() ? 1 : *std::max_element(all_inputs.begin(), all_inputs.end());
    Plot plot(
        "Result size against input size",
        largest <= 100
            ? Axis::counting("states of the input", static_cast<std::size_t>(largest) + 1)
            : Axis::logarithmic("states of the input", all_inputs, Axis::count_label),
        Axis::logarithmic("states of the result", measures(cells, "", result), Axis::count_label));
    const std::vector<std::string> methods = methods_of(cells);
    // The methods stand side by side, or their dots would hide each other.
    constexpr double spacing = 4;
    double shift = -spacing * (static_cast<double>(methods.size()) + 1) / 2;
    for (const std::string& method : methods) {
        shift += spacing;
        const std::vector<double> xs = measures(cells, method, input);
        const std::vector<double> ys = measures(cells, method, result);
        std::set<std::string> dots;
        for (std::size_t at = 0; at < xs.size(); ++at) {
            dots.insert(
                fmt::format("M{:.0f} {:.0f}h0", plot.x_at(xs[at]) + shift, plot.y_at(ys[at])));
        }
        plot.add_series(method, join({dots.begin(), dots.end()}, ""), true);
    }
    return plot.svg();
}

}  // namespace brzo
