/// \file
/// A file that is the text of an expression, and nothing else. As with AT&T text, the reader names
/// the lattice.
#include "terms.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/operations.hpp>

namespace brzo::expression {
namespace {

constexpr std::uint64_t most_length = 10'000'000;
/// What the reader allows.
constexpr std::size_t most_depth = 1000;

/// `text` from its first degree on, or an empty view.
std::string_view first_degree(std::string_view text) {
    bool is_quoted = false;
    bool is_in_class = false;
    for (std::size_t at = 0; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
        if (text[at] == '\'') is_quoted = !is_quoted;
        if (is_quoted) continue;
        if (text[at] == '[' || text[at] == ']') is_in_class = text[at] == '[';
        if (text[at] == '<' && !is_in_class) return text.substr(at);
    }
    return {};
}

Automaton read(Input& input) {
    const std::string_view text = input.text();
    // Even <1> is no truth, but may be a cost.
    if (const std::string_view degree = first_degree(text);
        !degree.empty() && !input.is_lattice_chosen()) {
        input.fail(degree, "this expression has degrees, so name their lattice with " +
                               mention("lattice", "", "-l"));
    }
    ExpressionOptions options{
        .is_open = input.options().flag("open"),
        .place = [&](std::size_t at) { return input.place(text.substr(at)); }};
    if (input.options().text("syntax") == "textbook") {
        options.syntax = ExpressionOptions::Syntax::textbook;
    }
    if (const Options* const letters = input.options().find("alphabet")) {
        Alphabet& alphabet = options.alphabet.emplace();
        for (const Options& letter : letters->list()) alphabet.push_back(letter.text());
    }
    return from_expression(text, input.lattice(), options, input.budget());
}

Text shortest_text(const Automaton& automaton, const Notation& notation, const Output& output) {
    Budget& budget = output.budget();
    Arithmetic arithmetic(*automaton.lattice(), budget);
    std::optional<Text> best;
    std::uint64_t bound = most_length;
    for (const Automaton& start : starting_points(automaton, budget)) {
        Terms terms(notation, arithmetic);
        const Term term = eliminate_states(start, terms, bound, 2 * most_depth, budget);
        if (term == nullptr && !best) break;  // The larger ones have even less hope.
        if (term == nullptr) continue;
        Text text = print(term, notation, budget);
        if (text.depth > most_depth || (best && best->text.size() <= text.text.size())) continue;
        best = std::move(text);
        // Simplifying may yet shorten what has grown longer than this.
        bound = std::min(bound, 4 * term->length + 256);
    }
    if (best) return *best;
    output.refuse("the expression would grow beyond " + grouped(most_length) +
                  " characters, or nest more than " + grouped(most_depth) +
                  " deep; save the automaton itself, as YAML");
}

void write(const Automaton& automaton, Output& output) {
    const Notation notation(automaton, output);
    const Text text = shortest_text(automaton, notation, output);
    output.write(is_open(automaton.alphabet()) ? "(?open)" : "", text.text, '\n');

    const Lattice& lattice = *automaton.lattice();
    if (lattice.name() != "boolean") {
        output.note("the lattice " + lattice.name() +
                    " is left out, so name it when you read this");
    }
    if (lattice.is_inexact()) output.note("degrees were rounded as they were multiplied");
    if (is_open(automaton.alphabet())) return;
    const std::vector<Letter> unused =
        unused_letters(trim(automaton, output.budget()), output.budget());
    if (!unused.empty()) {
        output.note("letters that are in no word, such as " +
                    quote(automaton.alphabet()[index(unused[0])]) + ", are left out");
    }
}

}  // namespace
}  // namespace brzo::expression

BRZO_PLUGIN(plugin) {
    using brzo::OptionInfo;
    plugin.add_format({.name = "expression",
                       .summary = "The text of a regular expression, with any degrees.",
                       .extensions = {".re"},
                       .options = {{.name = "syntax",
                                    .summary = "In the textbook's, + is a union",
                                    .choices = {"textbook", "usual"}},
                                   {.name = "open",
                                    .summary = "Add the letter 'any other'",
                                    .type = OptionInfo::Type::flag,
                                    .use = OptionInfo::Use::for_reading},
                                   {.name = "alphabet",
                                    .summary = "The letters (default: those in the expression)",
                                    .count = OptionInfo::Count::commas,
                                    .use = OptionInfo::Use::for_reading}},
                       .read = brzo::expression::read,
                       .write = brzo::expression::write});
}
