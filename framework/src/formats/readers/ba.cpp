/// \file
/// The `.ba` format: initial states, `LETTER,FROM->TO` lines, final states.
#include "core/text.hpp"
#include "core/warning.hpp"
#include "formats/readers/readers.hpp"

namespace brzo {
namespace {

/// Whether `line` has the shape `%LETTER,FROM->TO`, with no blank to set the `%` off.
bool has_percent_letter(std::string_view line) {
    const std::size_t comma = line.find(',');
    return comma != std::string_view::npos && line.find("->", comma) != std::string_view::npos &&
           line.find_first_of(" \t") != 1;
}

/// RABIT skips the lines that start with `%`. Those that can only be meant as transitions are
/// kept: the letter `%` alone, and a letter that a space protects.
bool is_ba_comment(std::string_view text) {
    const std::string_view line = strip(text);
    if (!line.starts_with('%')) return false;
    if (text.starts_with('%')) return !(line.starts_with("%,") && has_percent_letter(line));
    return line.find(',') == std::string_view::npos || line.find("->") == std::string_view::npos;
}

}  // namespace

Automaton read_ba(const Source& source, const ReadContext& context) {
    Builder builder(context.lattice(), {}, *context.budget);
    constexpr const char* form = "expected a transition, LETTER,FROM->TO";
    std::vector<State> before;
    std::vector<State> after;
    std::optional<State> first_source;
    std::string_view first_final;
    bool has_skipped_transition = false;
    source.for_each_line(*context.budget, [&](std::string_view text) {
        const std::string_view line = strip(text);
        if (is_ba_comment(text)) {
            if (has_percent_letter(line) && !std::exchange(has_skipped_transition, true)) {
                warn(
                    "this line is skipped as a comment, as RABIT does; if it is a transition, put "
                    "a space before the %",
                    source.place(line));
            }
            return;
        }
        if (text.starts_with('%')) {
            warn(
                "lines that start with '%,' are read as transitions, but RABIT skips them; put a "
                "space before the % for a transition, or after it for a comment",
                {source.name()});
        }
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
        source.fail(std::size_t{0}, "the file is empty, or has only comments");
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
