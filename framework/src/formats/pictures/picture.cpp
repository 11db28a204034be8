#include "formats/pictures/picture.hpp"

#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/labels.hpp"

#include <fmt/core.h>

#include <map>

namespace brzo {
namespace {

constexpr std::size_t most_circles = 200;
constexpr std::size_t most_arrows = 600;

void require_at_most(std::size_t count, std::size_t most, std::string_view noun,
                     const Place& place) {
    if (count <= most) return;
    throw InputError(
        fmt::format("too large to draw: {}, and the limit is {}; save it as .dot for a viewer "
                    "of large graphs",
                    counted(count, noun), most),
        place);
}

/// Graphviz and TeX both give up on very long text.
std::string shorten(std::string_view label) {
    return shortened(label, 400);
}

}  // namespace

void Picture::add(const Automaton& automaton, const std::function<std::string(State)>& label,
                  Budget& budget) {
    const auto first = static_cast<std::uint32_t>(circles.size());
    const Lattice& lattice = *automaton.lattice();
    const Outputs* const outputs = lattice.outputs();
    DegreeTexts degrees(automaton, budget, [&](Degree x) {
        return shorten(outputs != nullptr ? output_label("", x, *outputs) : lattice.print(x));
    });
    // Where everything is 0 or 1, degrees say nothing; in a cdfa only the final ones do.
    const bool is_classical =
        outputs == nullptr &&
        std::ranges::all_of(degrees_of(automaton), [](Degree x) { return x == Degree::one; });
    const bool is_crisp =
        is_classical || (outputs == nullptr && automaton.is_crisp_deterministic());
    for (const State state : automaton.states()) {
        if (circles.size() == circles.capacity()) {
            budget.reserve(circles.size() * sizeof(Circle));
        }
        budget.tick(64);
        Circle& circle = circles.emplace_back();
        circle.label = shorten(label ? label(state) : automaton.name(state));
        if (automaton.final(state) != Degree::zero || (is_crisp && !is_classical)) {
            circle.final = is_classical ? "" : degrees(automaton.final(state));
        }
        std::map<State, std::vector<std::string>> labels;
        for_each_transition(automaton, state, [&](Transition transition) {
            std::string part = automaton.alphabet()[index(transition.letter)];
            if (outputs != nullptr) {
                part = output_label(part.append(":"), transition.degree, *outputs);
            } else if (!is_crisp) {
                part.append("/").append(degrees(transition.degree));
            }
            labels[transition.target].push_back(std::move(part));
            budget.tick(64);
        });
        for (const auto& [target, parts] : labels) {
            if (arrows.size() == arrows.capacity()) {
                budget.reserve(arrows.size() * sizeof(Arrow));
            }
            arrows.push_back(
                {first + index(state), first + index(target), shorten(join(parts, ", "))});
        }
    }
    for (const auto& [state, degree] : automaton.initial()) {
        circles[first + index(state)].initial = is_crisp ? "" : degrees(degree);
    }
}

Picture picture_of(const Automaton& automaton, const Output& output) {
    Picture picture;
    picture.add(automaton, output.label(), output.budget());
    return picture;
}

Picture drawable_picture(const Automaton& automaton, const Output& output) {
    require_at_most(automaton.states().size(), most_circles, "state", output.place());
    return picture_of(automaton, output);
}

void require_drawable(const Picture& picture, const Place& place) {
    require_at_most(picture.circles.size(), most_circles, "state", place);
    require_at_most(picture.arrows.size(), most_arrows, "edge", place);
}

}  // namespace brzo
