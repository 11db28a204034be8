/// \file
/// An expression in YAML or JSON.
#include "core/text.hpp"
#include "formats/native/native.hpp"
#include "operations/doubts.hpp"

#include <fmt/core.h>

namespace brzo {

Automaton read_expression(const Fields& fields, const LatticePtr& lattice, Budget& budget) {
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
    std::optional<Alphabet> alphabet;
    const std::optional<Node> letters = fields.find("alphabet");
    if (letters) {
        alphabet.emplace();
        for (const Node name : *letters) {
            if (!is_empty_word(name.text())) alphabet->emplace_back(name.text());
            budget.tick(32 + name.text().size());
        }
    }
    const auto on_doubt = [&](const ErrorInText& doubt) {
        const InputError placed = expression.error_within(doubt.offset, doubt.message());
        warn(placed.message(), placed.place());
    };
    try {
        return from_expression(expression.text(), lattice, budget, alphabet, on_doubt);
    } catch (const ErrorInText& error) {
        throw expression.error_within(error.offset, error.message());
    } catch (InputError& error) {
        error.locate(letters.value_or(expression).place());
        throw;
    }
}

}  // namespace brzo
