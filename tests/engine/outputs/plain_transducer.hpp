/// \file
/// A second implementation of transducers, as plain as can be. Letters and symbols are characters,
/// and weights are whole costs.
#pragma once

#include "core/random.hpp"

#include <brzo/automaton.hpp>

#include <map>

namespace brzo::test {

struct PlainTransducer {
    /// Initial arcs come from `outside`, and final ones go there. Both read `nothing`.
    static constexpr int outside = -1;
    static constexpr char nothing = 0;

    struct Arc {
        int source;
        char letter;
        int target;
        std::string output;
        int cost = 0;
        friend auto operator<=>(const Arc&, const Arc&) = default;
    };

    /// For each output, the costs of its paths.
    using Paths = std::map<std::string, std::vector<int>>;

    /// Over a and b, with costs below `costs`. Arcs that read nothing lead only to later states.
    static PlainTransducer random(Random& random, int costs, bool has_empty_arcs = false);

    /// Over `transducer:over=tropical`, or other weights: in `product` the cost c is 2⁻ᶜ.
    [[nodiscard]] Automaton over(const std::string& lattice) const;

    [[nodiscard]] Paths paths(const std::string& input, int from = outside, int to = outside) const;
    /// What those come to in `lattice`, which is asked for nothing but to read it.
    [[nodiscard]] Degree degree(const std::string& input, const Lattice& lattice) const;

    /// Mohri's construction on the useful states. Nothing at two outputs, unless it `keeps_best`,
    /// and beyond `most_states`.
    [[nodiscard]] std::optional<PlainTransducer> determinized(bool keeps_best,
                                                              int most_states) const;
    /// For one that is trim and deterministic: Choffrut's pushing, and Moore's refinement.
    [[nodiscard]] std::size_t fewest_states() const;

    int size = 0;
    std::vector<Arc> arcs;
};

/// Those over a and b, by length.
std::vector<std::string> inputs_up_to(std::size_t length);

}  // namespace brzo::test
