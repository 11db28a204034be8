#include "common/aliases.hpp"

#include <fmt/core.h>

#include <unordered_map>

namespace brzo::arcs {

std::vector<SymbolTable::Symbol> remove_aliases(std::vector<SymbolTable::Symbol>& symbols,
                                                const Input& input) {
    // As far as a table counts up from 0, OpenFst prints the first name, and beyond that the last.
    std::size_t dense = 0;
    while (dense < symbols.size() && symbols[dense].number == dense) ++dense;
    std::unordered_map<std::uint64_t, std::size_t> last;
    for (std::size_t at = dense; at < symbols.size(); ++at) {
        if (symbols[at].number >= dense) last[symbols[at].number] = at;
        input.budget().tick(64);
    }
    if (dense + last.size() == symbols.size()) return {};

    std::vector<SymbolTable::Symbol> kept;
    std::vector<SymbolTable::Symbol> aliases;
    for (std::size_t at = 0; at < symbols.size(); ++at) {
        const std::uint64_t number = symbols[at].number;
        const std::size_t printed = number < dense ? number : last.at(number);
        (at == printed ? kept : aliases).push_back(symbols[at]);
        input.budget().tick(64);
    }
    symbols = std::move(kept);
    const std::uint64_t number = aliases[0].number;
    warn(fmt::format("the symbol table has several names for a number, and only the one that "
                     "fstprint shows is kept, such as {} for {}",
                     quote(std::ranges::find(symbols, number, &SymbolTable::Symbol::number)->name),
                     number),
         input.place());
    return aliases;
}

}  // namespace brzo::arcs
