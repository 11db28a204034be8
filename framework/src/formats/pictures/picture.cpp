#include "formats/pictures/picture.hpp"

#include "automaton/transform.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <map>

namespace brzo {
namespace {

/// Graphviz and TeX both give up on very long text.
std::string shorten(std::string_view label) {
    return shortened(label, 400);
}

}  // namespace

Picture::Picture(const WriteContext& context) {
    const Automaton& automaton = context.automaton;
    const auto degrees = degree_texts(automaton, context.budget, shorten);
    // Where everything is 0 or 1, degrees say nothing; in a cdfa only the final ones do.
    const bool is_classical = degrees.size() == 2;
    const bool is_crisp = is_classical || automaton.is_crisp_deterministic();
    for (const State state : automaton.states()) {
        if (circles.size() == circles.capacity()) {
            context.budget.reserve(circles.size() * sizeof(Circle));
        }
        context.budget.tick(64);
        Circle& circle = circles.emplace_back();
        circle.label =
            shorten(context.options.label ? context.options.label(state) : automaton.name(state));
        if (automaton.final(state) != Degree::zero || (is_crisp && !is_classical)) {
            circle.final = is_classical ? "" : degrees.at(automaton.final(state));
        }
        std::map<State, std::vector<std::string>> labels;
        for_each_transition(automaton, state, [&](Transition transition) {
            std::string label = automaton.alphabet()[index(transition.letter)];
            if (!is_crisp) label.append("/").append(degrees.at(transition.degree));
            labels[transition.target].push_back(std::move(label));
            context.budget.tick(64);
        });
        for (const auto& [target, parts] : labels) {
            if (arrows.size() == arrows.capacity()) {
                context.budget.reserve(arrows.size() * sizeof(Arrow));
            }
            arrows.push_back({index(state), index(target), shorten(join(parts, ", "))});
        }
    }
    for (const auto& [state, degree] : automaton.initial()) {
        circles[index(state)].initial = is_crisp ? "" : degrees.at(degree);
    }
}

Picture drawable_picture(const WriteContext& context) {
    const auto check = [&](std::size_t count, std::size_t most, std::string_view noun) {
        if (count <= most) return;
        context.refuse(
            fmt::format("too large to draw: {}, and the limit is {}; save it as .dot for a viewer "
                        "of large graphs",
                        counted(count, noun), most));
    };
    check(context.automaton.states().size(), 200, "state");
    Picture picture(context);
    check(picture.arrows.size(), 600, "edge");
    return picture;
}

}  // namespace brzo
