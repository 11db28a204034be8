/// \file
/// An automaton as the paper draws one: `x/0.5` on an edge, initial and final degrees on short
/// arrows, and parallel edges merged. A transducer's edge has `x:out/0.5`. Over `boolean` it is a
/// textbook's instead, with double circles. All text here is plain, with `\n` between lines; each
/// writer escapes it.
#pragma once

#include "core/text.hpp"

#include <brzo/format.hpp>

#include <optional>

namespace brzo {

struct Picture {
    struct Circle {
        std::string label;
        /// The labels of the arrows in and out, where there are such arrows.
        std::optional<std::string> initial;
        std::optional<std::string> final;
        /// What LaTeX writes in place of the label. This alone is escaped already.
        std::optional<std::string> tex_label;
        bool is_box = false;
        bool is_double = false;
        bool is_dashed = false;
    };

    struct Arrow {
        std::uint32_t from;
        std::uint32_t to;
        std::string label;
    };

    /// Draws `automaton` beside what is there. `label` is empty for the states' names.
    void add(const Automaton& automaton, const std::function<std::string(State)>& label,
             Budget& budget);

    std::vector<Circle> circles;
    std::vector<Arrow> arrows;
};

Picture picture_of(const Automaton& automaton, const Output& output);

/// The same, but it throws `InputError` at once where there are too many states to lay out.
Picture drawable_picture(const Automaton& automaton, const Output& output);

/// Throws `InputError` at `place` unless `picture` is small enough to lay out and to look at.
void require_drawable(const Picture& picture, const Place& place);

/// The picture in Graphviz's language. State k is the node `k`, and its arrows in and out end in
/// the nodes `ik` and `fk`.
std::string to_dot(const Picture& picture);

/// These lay the picture out. `place` is where it goes, for errors.
std::string to_svg(const Picture& picture, Budget& budget, const Place& place);
std::string to_pdf(const Picture& picture, Budget& budget, const Place& place);
std::string to_png(const Picture& picture, Budget& budget, const Place& place);
std::string to_tikz(const Picture& picture, Budget& budget, const Place& place);

void write_dot(const Automaton& automaton, Output& output);

/// What Graphviz makes of `dot` with `options` such as `-Tsvg`; nothing if it is not installed.
std::optional<std::string> run_graphviz(const std::string& dot, std::vector<std::string> options,
                                        Budget& budget, const Place& place);

}  // namespace brzo
