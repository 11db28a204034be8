#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "experiments/reports/report.hpp"

#include <brzo/rational.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace brzo {
namespace {

std::string count_label(int power) {
    constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (power < 3) return fmt::format("{:g}", std::pow(10, power));
    std::string label = "10";
    for (const char digit : std::to_string(power)) {
        label += raised.at(static_cast<std::size_t>(digit - '0'));
    }
    return label;
}

std::string time_label(int power) {
    return power < 0 ? fmt::format("{:g} ms", std::pow(10, power + 3)) : count_label(power) + " s";
}

/// Spans `values` in whole powers of ten.
Plot::Axis logarithmic_axis(std::string title, const std::vector<double>& values,
                            std::string (*label)(int power)) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    const auto low = values.empty() ? 0 : static_cast<int>(std::floor(std::log10(*least)));
    const auto high =
        std::max(values.empty() ? 0 : static_cast<int>(std::ceil(std::log10(*most))), low + 1);
    Plot::Axis axis{std::move(title), true, std::pow(10, low), std::pow(10, high)};
    for (int power = low; power <= high; ++power) {
        constexpr int most_labels = 8;
        const bool has_room = high - low < most_labels || power % 2 == 0;
        axis.ticks.push_back({std::pow(10, power), has_room ? label(power) : ""});
    }
    return axis;
}

/// Spans 0 to `most` in round steps.
Plot::Axis counting_axis(std::string title, std::size_t most) {
    std::size_t step = 1;
    for (int i = 0; step * 8 < most; ++i) step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    Plot::Axis axis{std::move(title)};
    for (std::size_t tick = 0; tick < std::max<std::size_t>(most, 1) + step; tick += step) {
        axis.most = static_cast<double>(tick);
        axis.ticks.push_back({axis.most, grouped(tick)});
    }
    return axis;
}

std::vector<std::string> methods_of(const std::vector<Cell>& cells) {
    std::vector<std::string> methods;
    for (const Cell& cell : cells) {
        if (std::ranges::find(methods, cell.method) == methods.end()) {
            methods.push_back(cell.method);
        }
    }
    return methods;
}

bool is_solved(const Cell& cell) {
    return cell.is_ok() && !cell.is_wrong();
}

/// How many of `times` are at most each point of `axis`. Steps too close to tell apart become one,
/// since TeX has memory for only some thousands.
std::vector<Plot::Point> staircase(std::vector<double> times, const Plot::Axis& axis) {
    constexpr double finest = 1.0 / 400;
    std::ranges::sort(times);
    std::vector<Plot::Point> steps{{axis.least, 0}};
    double start = -1;
    for (const double time : times) {
        if (axis.share(time) - start >= finest) {
            start = axis.share(time);
            steps.push_back(steps.back());
        }
        steps.back() = {time, steps.back().y + 1};
    }
    steps.push_back({axis.most, steps.back().y});
    return steps;
}

struct SizeRange {
    std::uint64_t least;
    std::uint64_t most;
};

/// The sizes of the inputs, or where they are many a few ranges that share them out evenly.
std::vector<SizeRange> size_ranges(const std::vector<Cell>& cells) {
    std::set<std::uint64_t> sizes;
    for (const Cell& cell : cells) sizes.insert(cell.input_states);
    constexpr std::size_t most_ranges = 5;
    const std::size_t count = std::min(sizes.size(), most_ranges);
    std::vector<SizeRange> ranges;
    std::size_t at = 0;
    for (const std::uint64_t size : sizes) {
        if (at++ * count / sizes.size() == ranges.size()) ranges.push_back({size, size});
        ranges.back().most = size;
    }
    return ranges;
}

std::string name_of(SizeRange range) {
    return "input of " + (range.least == range.most ? "" : grouped(range.least) + "–") +
           counted(range.most, "state");
}

/// A row for each of `names`, from the top.
Plot::Axis row_axis(const std::vector<std::string>& names) {
    constexpr std::size_t longest_name = 28;
    Plot::Axis axis{.least = 0.5,
                    .most = 0.5 + static_cast<double>(std::max<std::size_t>(names.size(), 1))};
    for (const std::string& name : names) {
        axis.ticks.push_back(
            {static_cast<double>(names.size() - axis.ticks.size()), shortened(name, longest_name)});
    }
    return axis;
}

/// Infinite for a run without a result, since leaving those out would flatter their method.
double plotted_size(const Cell& cell) {
    return is_solved(cell) ? std::max(static_cast<double>(cell.states), 1.0) : HUGE_VAL;
}

/// Its last tick stands for the runs without a result, if there are any.
Plot::Axis size_axis(const std::vector<Cell>& cells) {
    std::vector<double> sizes;
    for (const Cell& cell : cells) {
        if (cell.status != "unsupported") sizes.push_back(plotted_size(cell));
    }
    const bool lacks_results = std::erase(sizes, HUGE_VAL) != 0;
    Plot::Axis axis = logarithmic_axis("states of the result", sizes, count_label);
    if (lacks_results) axis.ticks.push_back({axis.most *= 10, "none"});
    constexpr double room_for_marks = 1.4;
    axis.least /= room_for_marks;
    axis.most *= room_for_marks;
    return axis;
}

/// The value of the option `within` in the name of the cell's method, if that is an error.
std::optional<double> error_of(const Cell& cell) {
    constexpr std::string_view key = "within=";
    for (const std::string& option : split(cell.method, ':')) {
        if (!option.starts_with(key)) continue;
        try {
            const double error = parse_rational(option.substr(key.size())).get_d();
            if (std::isnormal(error) && error > 0 && error <= 1) return error;
        } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): another method's option
        }
    }
    return std::nullopt;
}

}  // namespace

double Plot::Axis::share(double value) const {
    return is_logarithmic ? std::log(value / least) / std::log(most / least)
                          : (value - least) / (most - least);
}

std::size_t Plot::Axis::widest_label() const {
    std::size_t width = 0;
    for (const Tick& tick : ticks) width = std::max(width, display_width(tick.label));
    return width;
}

Plot plot_solved(const std::vector<Cell>& cells) {
    std::set<std::string_view> automata;
    std::vector<double> all_times;
    std::map<std::string, std::vector<double>> times;
    for (const Cell& cell : cells) {
        automata.insert(cell.automaton);
        if (!is_solved(cell)) continue;
        times[cell.method].push_back(all_times.emplace_back(std::max(cell.seconds, 1e-5)));
    }
    Plot plot{"Automata solved against time",
              logarithmic_axis("time allowed for each automaton", all_times, time_label),
              counting_axis("solved, of " + grouped(automata.size()), automata.size())};
    if (const auto unverified = std::ranges::count_if(cells, &Cell::is_unverified)) {
        plot.caveat = counted(static_cast<std::uint64_t>(unverified), "result") + " unverified";
    }
    for (const std::string& method : methods_of(cells)) {
        plot.series.push_back({.name = method, .steps = staircase(times[method], plot.x)});
    }
    return plot;
}

Plot plot_sizes(const std::vector<Cell>& cells) {
    const std::vector<std::string> methods = methods_of(cells);
    const std::vector<SizeRange> ranges = size_ranges(cells);
    Plot plot{"Result size by method and input size", size_axis(cells), row_axis(methods), true};
    const auto count = static_cast<double>(ranges.size());
    for (const SizeRange range : ranges) {
        // The series stand below each other within a row.
        const double drop =
            (static_cast<double>(plot.series.size()) - (count - 1) / 2) / (count + 1);
        Plot::Series& series = plot.series.emplace_back(Plot::Series{name_of(range)});
        for (std::size_t row = 0; row < methods.size(); ++row) {
            std::vector<double> sizes;
            for (const Cell& cell : cells) {
                if (cell.method == methods[row] && cell.status != "unsupported" &&
                    cell.input_states >= range.least && cell.input_states <= range.most) {
                    sizes.push_back(plotted_size(cell));
                }
            }
            if (sizes.empty()) continue;
            Plot::Spread spread{{}, plot.y.ticks[row].value - drop};
            for (std::size_t quarter = 0; quarter < spread.x.size(); ++quarter) {
                spread.x.at(quarter) =
                    std::min(quartile(sizes, quarter), plot.x.ticks.back().value);
            }
            series.spreads.push_back(spread);
        }
    }
    return plot;
}

std::optional<Plot> plot_errors(const std::vector<Cell>& cells) {
    struct Sizes {
        std::vector<double> found;
        std::vector<double> least;
    };
    std::map<double, Sizes> by_error;
    for (const Cell& cell : cells) {
        const std::optional<double> error = error_of(cell);
        if (!error || cell.status == "unsupported") continue;
        by_error[*error].found.push_back(plotted_size(cell));
        by_error[*error].least.push_back(static_cast<double>(cell.at_least.value_or(1)));
    }
    std::erase_if(by_error,
                  [](const auto& at) { return quartile(at.second.found, 2) == HUGE_VAL; });
    if (by_error.size() < 2) return std::nullopt;

    // A result also serves each greater error, and a bound holds for each lesser one too.
    const std::string prefix = by_error.begin()->second.found.size() > 1 ? "median " : "";
    Plot::Series found{prefix + "states of the result"};
    Plot::Series least{prefix + "lower bound"};
    std::vector<double> errors;
    std::vector<double> sizes;
    for (const auto& [error, own] : by_error) {
        found.steps.push_back({error, sizes.emplace_back(quartile(own.found, 2))});
        least.steps.push_back(
            {errors.empty() ? 0 : errors.back(), sizes.emplace_back(quartile(own.least, 2))});
        errors.push_back(error);
    }
    Plot plot{"States against error", logarithmic_axis("error", errors, count_label),
              logarithmic_axis("states", sizes, count_label)};
    found.steps.push_back({plot.x.most, found.steps.back().y});
    least.steps.front().x = plot.x.least;
    least.steps.push_back({errors.back(), least.steps.back().y});
    plot.series = {found, least};
    return plot;
}

Plot main_plot(const std::vector<Cell>& cells) {
    const auto has_error = [](const Cell& cell) { return error_of(cell).has_value(); };
    std::optional<Plot> errors = plot_errors(cells);
    return errors && std::ranges::all_of(cells, has_error) ? std::move(*errors)
                                                           : plot_solved(cells);
}

}  // namespace brzo
