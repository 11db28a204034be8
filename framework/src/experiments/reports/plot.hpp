/// \file
/// What a plot shows, apart from whether SVG or pgfplots draws it. All text is plain.
#pragma once

#include "experiments/cell.hpp"

#include <array>

namespace brzo {

struct Plot {
    struct Tick {
        double value;
        std::string label;
    };

    struct Axis {
        /// From 0 at `least` to 1 at `most`.
        [[nodiscard]] double share(double value) const;
        /// In characters.
        [[nodiscard]] std::size_t widest_label() const;

        std::string title{};
        bool is_logarithmic = false;
        double least = 0;
        double most = 1;
        std::vector<Tick> ticks{};
    };

    struct Point {
        double x;
        double y;
    };

    /// The least value, the three quartiles and the greatest value, at the height `y`.
    struct Spread {
        std::array<double, 5> x;
        double y;
    };

    /// A staircase, or spreads.
    struct Series {
        std::string name;
        std::vector<Point> steps{};
        std::vector<Spread> spreads{};
    };

    std::string title;
    Axis x;
    Axis y;
    /// Then each tick of `y` is a row, which all series share.
    bool has_spreads = false;
    /// What a reader must know, even where the title gives way to a caption.
    std::string caveat{};
    std::vector<Series> series{};
};

/// Okabe and Ito's colours, which stay apart for colour-blind readers. Dashes and marks keep the
/// series apart in print.
inline constexpr std::array series_colours{"0072B2", "D55E00", "009E73", "CC79A7",
                                           "E69F00", "56B4E9", "000000"};

/// Automata solved against time.
Plot plot_solved(const std::vector<Cell>& cells);
/// The sizes of each method's results, with a series for each size of input.
Plot plot_sizes(const std::vector<Cell>& cells);
/// The states of the results that keep an error, and their lower bounds, against that error.
/// Nothing unless there are several errors.
std::optional<Plot> plot_errors(const std::vector<Cell>& cells);
/// The errors where all cells have one, and else the automata solved.
Plot main_plot(const std::vector<Cell>& cells);

inline constexpr const char* spreads_legend =
    "A mark is the median, a bar the middle half of the runs, and a line all of them.";

/// An SVG element.
std::string to_svg(const Plot& plot);
/// A `tikzpicture` as wide as the line.
std::string to_pgfplots(const Plot& plot);

}  // namespace brzo
