/// \file
/// The `.ba` format: initial states, `LETTER,FROM->TO` lines, final states.
#include "core/text.hpp"
#include "core/warning.hpp"
#include "formats/readers/readers.hpp"

#include <array>

namespace brzo {
namespace {

constexpr const char* ba_form = "expected a transition, LETTER,FROM->TO";

/// Whether `line` has the shape `LETTER,FROM->TO`.
bool has_transition_shape(std::string_view line) {
    const std::size_t comma = line.find(',');
    return comma != std::string_view::npos && line.find("->", comma) != std::string_view::npos;
}

/// RABIT skips the lines that start with `%`. Those that can only be meant as transitions are
/// kept: the letter `%` alone, and a letter that a space protects.
bool is_ba_comment(std::string_view text, const Source& source) {
    const std::string_view line = strip(text);
    if (!line.starts_with('%')) return false;
    if (!has_transition_shape(line)) return true;
    if (!text.starts_with('%')) return false;
    if (line.find_first_of(" \t") == 1) return true;
    const bool is_comment = !line.starts_with("%,");
    warn(is_comment
             ? "lines like %x,p->q are skipped as comments, as RABIT does; for a transition, "
               "put a space before the %"
             : "lines like %,p->q are read as transitions, but RABIT skips them; put a space "
               "before the % for a transition, or after it for a comment",
         {source.name()});
    return is_comment;
}

/// The letter, source and target of a line with an arrow.
std::array<std::string_view, 3> split_transition(std::string_view line, const Source& source) {
    const std::size_t comma = line.find(',');
    const std::size_t arrow = line.find("->");
    if (comma > arrow) source.fail(line, ba_form);
    const std::string_view letter = strip(line.substr(0, comma));
    const std::string_view from = strip(line.substr(comma + 1, arrow - comma - 1));
    const std::string_view to = strip(line.substr(arrow + 2));
    if (letter.empty() || from.empty() || to.empty() || to.find("->") != std::string_view::npos) {
        source.fail(line, ba_form);
    }
    return {letter, from, to};
}

}  // namespace

Automaton read_ba(const Source& source, const ReadContext& context) {
    Builder builder(context.lattice(), {}, *context.budget);
    std::vector<State> before;
    std::vector<State> after;
    std::optional<State> first_source;
    std::string_view first_final;
    source.for_each_line(*context.budget, [&](std::string_view text) {
        const std::string_view line = strip(text);
        if (is_ba_comment(text, source)) return;
        if (line.find("->") == std::string_view::npos) {
            // A name may hold a comma, but an unused one that does is more likely a damaged
            // transition.
            if (first_source && line.find(',') != std::string_view::npos &&
                !builder.has_state(line)) {
                source.fail(line, ba_form);
            }
            if (first_source && after.empty()) first_final = line;
            (first_source ? after : before).push_back(builder.state(line));
            return;
        }
        if (!after.empty()) {
            source.fail(first_final,
                        std::string(ba_form) + "; final states come after the last one");
        }
        const auto [letter, from, to] = split_transition(line, source);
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
