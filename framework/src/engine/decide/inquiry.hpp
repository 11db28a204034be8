#pragma once

#include "engine/decide/search.hpp"

#include <brzo/engine.hpp>
#include <brzo/infinity.hpp>

#include <memory>

namespace brzo {

/// Whether a relation holds between two automata, and the routes to an answer. They take turns on
/// one thread, shared out as in a race but by work instead of time, so that every run ends alike.
struct Inquiry {
    /// A search, which decides the question if it ends. `start` gives null where it has no point.
    struct Route {
        std::function<std::unique_ptr<Search>(const Automaton& left, const Automaton& right,
                                              const Search::Plan&, Budget&)>
            start;
        Direction direction = Direction::forward;
        std::optional<CutOff> cut_off{};
        double weight = 1;
        /// As in `Search::Plan`. It is set once any word has been found.
        bool wants_shortest_word = false;
        /// What starting it costs beyond the usual, in rough cycles.
        std::uint64_t price = 0;
    };

    /// Proves the relation from the shapes of the automata, or says nothing.
    using Shortcut = std::function<bool(Budget&)>;

    /// In the outcome, `equivalent` says whether the relation holds.
    [[nodiscard]] Equivalence decide(Budget& budget) const;

    Automaton left;
    Automaton right;
    Relation relation;
    std::vector<Route> routes{};
    std::vector<Shortcut> shortcuts{};
    /// Plans inquiries over the same alphabet that all hold exactly if this one does. Their routes
    /// and shortcuts join in once its own have had a start.
    std::function<std::vector<Inquiry>(Budget&)> split{};
    /// As a part of another, a factor on all its shares.
    double weight = 1;
};

}  // namespace brzo
