#include "formats/pictures/picture.hpp"

#include "automaton/transform.hpp"
#include "core/text.hpp"
#include "formats/labels.hpp"
#include "formats/pictures/edge_labels.hpp"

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
    return printable(shortened(label, 400));
}

/// The same, with a long list broken after commas into lines of about one length.
std::string fold(std::string_view label, bool is_narrow = false) {
    std::string text = shorten(label);
    if (text.find(", ") == std::string::npos) return text;
    const std::size_t width = display_width(text);
    const std::size_t widest = is_narrow ? std::clamp<std::size_t>(width / 3, 14, 40) : 40;
    if (width <= widest) return text;
    const std::size_t share = width / (width / widest + 1);
    for (std::size_t start = 0, at = 0; (at = text.find(", ", at)) != std::string::npos;) {
        ++at;
        if (display_width(std::string_view(text).substr(start, at - start)) < share) continue;
        text[at] = '\n';
        start = at + 1;
    }
    return text;
}

/// Which degrees an automaton's picture shows, and how.
class DegreeLabels {
public:
    DegreeLabels(const Automaton& automaton, Budget& budget)
        : outputs_(automaton.lattice()->outputs()),
          texts_(automaton, budget,
                 [&automaton, outputs = outputs_](Degree x) {
                     return shorten(outputs != nullptr ? output_label("", x, *outputs)
                                                       : automaton.lattice()->print(x));
                 }),
          // Where everything is 0 or 1, degrees say nothing; in a cdfa only the final ones do.
          shows_finals_(outputs_ != nullptr ||
                        std::ranges::any_of(degrees_of(automaton),
                                            [](Degree x) { return x != Degree::one; })),
          shows_all_(outputs_ != nullptr ||
                     (shows_finals_ && !automaton.is_crisp_deterministic())) {}

    std::string initial(Degree x) { return shows_all_ ? texts_(x) : ""; }

    /// Nothing where the state needs no arrow out.
    std::optional<std::string> final(Degree x) {
        if (x == Degree::zero && (shows_all_ || !shows_finals_)) return std::nullopt;
        return shows_finals_ ? texts_(x) : "";
    }

    std::string on_edge(const std::string& letters, Degree x) {
        if (outputs_ != nullptr) return output_label(letters + ":", x, *outputs_);
        return shows_all_ ? fmt::format("{}/{}", letters, texts_(x)) : letters;
    }

private:
    const Outputs* outputs_;
    DegreeTexts texts_;
    bool shows_finals_;
    bool shows_all_;
};

}  // namespace

void Picture::add(const Automaton& automaton, const std::function<std::string(State)>& label,
                  Budget& budget) {
    constexpr std::size_t widest_in_circle = 5;
    const auto first = static_cast<std::uint32_t>(circles.size());
    const bool is_textbook = is_classical(automaton);
    DegreeLabels degrees(automaton, budget);
    const WithDegree on_edge = std::bind_front(&DegreeLabels::on_edge, &degrees);
    for (const State state : automaton.states()) {
        if (circles.size() == circles.capacity()) {
            budget.reserve(circles.size() * sizeof(Circle));
        }
        budget.tick(64);
        Circle& circle = circles.emplace_back();
        circle.label = fold(label ? label(state) : automaton.name(state));
        // Sets look alike whatever their size.
        circle.is_box = display_width(circle.label) > widest_in_circle ||
                        (is_textbook && (circle.label.starts_with('{') || circle.label == "∅"));
        if (is_textbook) {
            circle.is_double = automaton.final(state) != Degree::zero;
        } else {
            circle.final = degrees.final(automaton.final(state));
        }
        std::map<State, std::vector<Transition>> parallels;
        for_each_transition(automaton, state, [&](Transition transition) {
            parallels[transition.target].push_back(transition);
            budget.tick(256);
        });
        for (const auto& [target, transitions] : parallels) {
            if (arrows.size() == arrows.capacity()) {
                budget.reserve(arrows.size() * sizeof(Arrow));
            }
            // Graphviz keeps room above a loop, but none beside it.
            const std::string letters = edge_label(transitions, automaton.alphabet(), on_edge);
            arrows.push_back({first + index(state), first + index(target),
                              fold(letters, is_textbook && target == state)});
        }
    }
    for (const auto& [state, degree] : automaton.initial()) {
        circles[first + index(state)].initial = degrees.initial(degree);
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
