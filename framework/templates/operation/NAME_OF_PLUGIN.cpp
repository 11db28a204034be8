#include <brzo/operations.hpp>
#include <brzo/plugin.hpp>

namespace {

/// The operand's language, and the empty word to the degree `by`. <brzo/operations.hpp> and
/// <brzo/engine.hpp> have building blocks, and brzo::Builder makes any automaton. In loops of your
/// own, call request.budget.tick().
brzo::Automaton operate(const brzo::Request& request) {
    brzo::Builder empty_word(request.lattice, {}, request.budget);
    const brzo::State only = empty_word.add_state();
    empty_word.add_initial(only);
    empty_word.add_final(only, request.degree("by"));
    return brzo::unite(request.operands[0], std::move(empty_word).build(), request.budget);
}

}  // namespace

BRZO_PLUGIN(plugin) {
    plugin.add_operation({.name = "NAME_OF_PLUGIN",
                          .summary = "Add the empty word to a language",
                          .example = "automaton.yaml --by 0.5 -o result.yaml",
                          .operands = brzo::Operands::one,
                          .options = {{.name = "by",
                                       .summary = "The degree of the empty word",
                                       .type = brzo::OptionInfo::Type::degree,
                                       .required = true}},
                          .run = operate});
}
