/// \file
/// An expression in YAML or JSON.
#include "core/text.hpp"
#include "formats/native/native.hpp"
#include "host/choice.hpp"
#include "operations/doubts.hpp"

#include <brzo/alphabets.hpp>

#include <fmt/core.h>

namespace brzo {
namespace {

/// A file that says how it is to be read is read so, since `syntax` may be meant for another one.
ExpressionOptions options_in(const Fields& fields, const Options& given) {
    Options settings;
    for (const char* key : {"syntax", "open"}) {
        if (const std::optional<Node> own = fields.find(key)) settings.add(key, own->to_options());
    }
    if (const Options* const syntax = given.find("syntax");
        syntax != nullptr && !fields.find("syntax")) {
        settings.add("syntax", *syntax);
    }
    check_values(settings, {syntax_option(), open_option()});
    ExpressionOptions options = expression_options(settings);
    options.is_open = options.is_open || given.flag("open");
    return options;
}

}  // namespace

Automaton with_open_key(const Automaton& automaton, const Fields& fields, Budget& budget) {
    if (const std::optional<Node> syntax = fields.find("syntax")) {
        syntax->fail("only an 'expression' has a syntax");
    }
    return options_in(fields, {}).is_open ? open_alphabet(automaton, budget) : automaton;
}

Automaton read_expression(const Fields& fields, const LatticePtr& lattice,
                          const ReadContext& context) {
    Budget& budget = *context.budget;
    for (const auto& [key, value] : fields.map().entries()) {
        for (const char* other : {"states", "initial", "final", "transitions", "matrices"}) {
            if (key.text() != other) continue;
            key.fail(fmt::format("give either 'expression' or {}, not both", quote(other)));
        }
    }
    const Node expression = fields.at("expression");
    if (expression.is_empty()) expression.fail("'expression' has no value; the empty word is ε");
    if (!expression.is_scalar()) {
        expression.fail("YAML does not read this as text; put the expression in double quotes");
    }
    ExpressionOptions options = options_in(fields, context.settings);
    const std::optional<Node> letters = fields.find("alphabet");
    if (letters) {
        Alphabet& alphabet = options.alphabet.emplace();
        for (const Node name : *letters) {
            if (!is_empty_word(name.text())) alphabet.emplace_back(name.text());
            budget.tick(32 + name.text().size());
        }
    }
    const auto on_doubt = [&](const ErrorInText& doubt) {
        const InputError placed = expression.error_within(doubt.offset, doubt.message());
        warn(placed.message(), placed.place());
    };
    try {
        return from_expression(expression.text(), lattice, options, on_doubt, budget);
    } catch (const ErrorInText& error) {
        throw expression.error_within(error.offset, error.message());
    } catch (InputError& error) {
        error.locate(letters.value_or(expression).place());
        throw;
    }
}

}  // namespace brzo
