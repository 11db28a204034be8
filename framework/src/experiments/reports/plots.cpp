#include "core/text.hpp"
#include "experiments/reports/plot.hpp"
#include "experiments/reports/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>

namespace brzo {
namespace {

std::string count_label(double count) {
    return grouped(static_cast<std::uint64_t>(std::llround(count)));
}

/// For a power of ten.
std::string time_label(double seconds) {
    return seconds < 1 ? fmt::format("{:g} ms", 1000 * seconds) : count_label(seconds) + " s";
}

/// Spans `values` in whole powers of ten.
Plot::Axis logarithmic_axis(std::string title, const std::vector<double>& values,
                            const std::function<std::string(double)>& label) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    const auto low = values.empty() ? 0 : static_cast<int>(std::floor(std::log10(*least)));
    const auto high =
        std::max(values.empty() ? 0 : static_cast<int>(std::ceil(std::log10(*most))), low + 1);
    Plot::Axis axis{std::move(title), true, std::pow(10, low), std::pow(10, high)};
    for (int power = low; power <= high; ++power) {
        axis.ticks.push_back({std::pow(10, power), label(std::pow(10, power))});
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
        if (std::ranges::find(methods, cell.method) == methods.end())
            methods.push_back(cell.method);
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
    constexpr std::size_t most_sizes = 7;
    constexpr std::size_t range_count = 4;
    const std::size_t count = sizes.size() <= most_sizes ? sizes.size() : range_count;
    std::vector<SizeRange> ranges;
    std::size_t at = 0;
    for (const std::uint64_t size : sizes) {
        if (at++ * count / sizes.size() == ranges.size()) ranges.push_back({size, size});
        ranges.back().most = size;
    }
    return ranges;
}

Plot::Axis size_axis(const std::vector<SizeRange>& ranges) {
    Plot::Axis axis{"states of the input", false, 0.5,
                    0.5 + static_cast<double>(std::max<std::size_t>(ranges.size(), 1))};
    for (const auto& [least, most] : ranges) {
        axis.ticks.push_back({static_cast<double>(axis.ticks.size() + 1),
                              grouped(least) + (least == most ? "" : "–" + grouped(most))});
    }
    return axis;
}

}  // namespace

double Plot::Axis::share(double value) const {
    return is_logarithmic ? std::log(value / least) / std::log(most / least)
                          : (value - least) / (most - least);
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
        plot.title += fmt::format(" ({} unverified)",
                                  counted(static_cast<std::uint64_t>(unverified), "result"));
    }
    for (const std::string& method : methods_of(cells)) {
        plot.series.push_back({.name = method, .steps = staircase(times[method], plot.x)});
    }
    return plot;
}

Plot plot_sizes(const std::vector<Cell>& cells) {
    const auto size = [](const Cell& cell) {
        return is_solved(cell) ? std::max(static_cast<double>(cell.states), 1.0) : HUGE_VAL;
    };
    std::vector<double> all_sizes;
    for (const Cell& cell : cells) {
        if (is_solved(cell)) all_sizes.push_back(size(cell));
    }
    const std::vector<SizeRange> ranges = size_ranges(cells);
    Plot plot{"Result size against input size", size_axis(ranges),
              logarithmic_axis("states of the result", all_sizes, count_label), true};
    // Leaving out the runs without a result would flatter the methods that have many.
    const double no_result = 4 * plot.y.most;
    if (all_sizes.size() < cells.size()) {
        plot.y.ticks.push_back({no_result, "no result"});
        plot.y.most = no_result;
    }
    constexpr double room_for_marks = 1.4;
    plot.y.least /= room_for_marks;
    plot.y.most *= room_for_marks;

    const std::vector<std::string> methods = methods_of(cells);
    const auto count = static_cast<double>(methods.size());
    for (const std::string& method : methods) {
        // The methods stand side by side around each size.
        const double shift =
            (static_cast<double>(plot.series.size()) - (count - 1) / 2) / (count + 2);
        Plot::Series& series = plot.series.emplace_back(Plot::Series{method});
        for (std::size_t at = 0; at < ranges.size(); ++at) {
            std::vector<double> sizes;
            for (const Cell& cell : cells) {
                if (cell.method == method && cell.status != "unsupported" &&
                    cell.input_states >= ranges[at].least && cell.input_states <= ranges[at].most) {
                    sizes.push_back(size(cell));
                }
            }
            if (sizes.empty()) continue;
            Plot::Spread spread{plot.x.ticks[at].value + shift, {}};
            for (std::size_t quarter = 0; quarter < spread.y.size(); ++quarter) {
                spread.y.at(quarter) = std::min(quartile(sizes, quarter), no_result);
            }
            series.spreads.push_back(spread);
        }
    }
    return plot;
}

}  // namespace brzo
