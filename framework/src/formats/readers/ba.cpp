/// \file
/// The `.ba` format: initial states, `LETTER,FROM->TO` lines, final states.
#include "core/text.hpp"
#include "formats/readers/readers.hpp"

namespace brzo {

Automaton read_ba(const Source& source, const ReadContext& context) {
    Builder builder(context.lattice(), {}, *context.budget);
    constexpr const char* form = "expected a transition, LETTER,FROM->TO";
    std::vector<State> before;
    std::vector<State> after;
    std::optional<State> first_source;
    std::string_view first_final;
    source.for_each_line(*context.budget, [&](std::string_view text) {
        const std::string_view line = strip(text);
        const std::size_t arrow = line.find("->");
        if (arrow == std::string_view::npos) {
            // A name may hold a comma, but an unused one that does is more likely a damaged
            // transition.
            if (first_source && line.find(',') != std::string_view::npos &&
                !builder.has_state(line)) {
                source.fail(line, form);
            }
            if (first_source && after.empty()) first_final = line;
            (first_source ? after : before).push_back(builder.state(line));
            return;
        }
        if (!after.empty()) {
            source.fail(first_final, std::string(form) + "; final states come after the last one");
        }
        const std::size_t comma = line.find(',');
        if (comma > arrow) source.fail(line, form);
        const std::string_view letter = strip(line.substr(0, comma));
        const std::string_view from = strip(line.substr(comma + 1, arrow - comma - 1));
        const std::string_view to = strip(line.substr(arrow + 2));
        if (letter.empty() || from.empty() || to.empty() ||
            to.find("->") != std::string_view::npos) {
            source.fail(line, form);
        }
        const State state = builder.state(from);
        builder.add_transition(state, builder.letter(letter), builder.state(to));
        first_source = first_source.value_or(state);
    });

    if (first_source) {
        if (before.empty()) before.push_back(*first_source);
    } else if (before.empty()) {
        source.fail(std::size_t{0}, "the file is empty");
    } else {
        after.assign(before.begin() + 1, before.end());
        before.erase(before.begin() + 1, before.end());
    }
    for (const State state : before) builder.add_initial(state);
    for (const State state : after) builder.add_final(state);
    for (std::uint32_t state = 0; after.empty() && state < builder.state_count(); ++state) {
        builder.add_final(State{state});
    }
    builder.sort_alphabet();
    return std::move(builder).build();
}

}  // namespace brzo
