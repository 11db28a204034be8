/// \file
/// An automaton as the paper draws one: `x/0.5` on an edge, initial and final degrees on short
/// arrows, and parallel edges merged. All text here is plain; each writer escapes it.
#pragma once

#include "core/text.hpp"
#include "formats/writers/writers.hpp"

#include <optional>

namespace brzo {

struct Picture {
    struct Circle {
        /// Then it is drawn as a box.
        [[nodiscard]] bool is_wide() const { return display_width(label) > 5; }

        std::string label;
        /// The labels of the arrows in and out, where there are such arrows.
        std::optional<std::string> initial;
        std::optional<std::string> final;
    };

    struct Arrow {
        std::uint32_t from;
        std::uint32_t to;
        std::string label;
    };

    explicit Picture(const WriteContext& context);

    std::vector<Circle> circles;
    std::vector<Arrow> arrows;
};

/// The picture, if it is small enough to lay out and to look at. Else throws `InputError`.
Picture drawable_picture(const WriteContext& context);

/// The picture in Graphviz's language. State k is the node `k`, and its arrows in and out end in
/// the nodes `ik` and `fk`.
std::string to_dot(const Picture& picture);

/// What Graphviz makes of `dot` in `format`; nothing if it is not installed.
std::optional<std::string> run_graphviz(const std::string& dot, const std::string& format,
                                        const WriteContext& context);

}  // namespace brzo
