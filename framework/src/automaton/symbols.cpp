#include "automaton/symbols.hpp"

#include <brzo/detail/names.hpp>
#include <brzo/symbols.hpp>

#include <unordered_set>

namespace brzo {
namespace {

void extend(SymbolTable& table, const SymbolTable& other, Budget& budget) {
    Names names;
    std::unordered_set<std::uint64_t> taken;
    for (const auto& [name, number] : table.symbols) {
        names.insert(name, budget);
        taken.insert(number);
    }
    if (table.name.empty()) table.name = other.name;
    table.next_number = std::max(table.next_number, other.next_number);
    for (const auto& [name, number] : other.symbols) {
        budget.tick(64);
        if (number == 0 || names.find(name)) continue;
        if (taken.contains(number)) {
            table.add(name);
        } else {
            table.symbols.push_back({name, number});
        }
    }
}

void extend(SymbolTables::Side& side, const SymbolTables::Side& other, Budget& budget) {
    if (!side.table && (other.table || side.empty_label.empty())) side = other;
    if (other.table && side.table != other.table) extend(*side.table, *other.table, budget);
}

/// Whether the input labels are numbers that no table names.
bool has_bare_numbers(const Automaton& automaton) {
    const auto& symbols = automaton.symbols();
    return symbols && !symbols->input.table && symbols->input.empty_label == "0";
}

}  // namespace

std::shared_ptr<const SymbolTables> common_symbols(const std::vector<Automaton>& operands,
                                                   Budget& budget) {
    const auto writes = [](const Automaton& operand) {
        return operand.lattice()->outputs() != nullptr;
    };
    // Beside a transducer an acceptor writes nothing, so its table of outputs does not count.
    const bool has_transducer = std::ranges::any_of(operands, writes);
    std::shared_ptr<SymbolTables> common;
    for (const Automaton& operand : operands) {
        const SymbolTables* const own = operand.symbols().get();
        if (own == nullptr) continue;
        if (!common) common = std::make_shared<SymbolTables>();
        extend(common->input, own->input, budget);
        if (writes(operand) || !has_transducer) extend(common->output, own->output, budget);
        common->has_pairs |= own->has_pairs;
        common->keeps_epsilon |= own->keeps_epsilon;
    }
    const auto is_named = [](const SymbolTable::Symbol& symbol) {
        return symbol.number != 0 && symbol.name != std::to_string(symbol.number);
    };
    if (common && common->input.table && std::ranges::any_of(operands, has_bare_numbers) &&
        std::ranges::any_of(common->input.table->symbols, is_named)) {
        warn(
            "one automaton has a symbol table and another only numbers, and letters are matched "
            "by name; give both the table, with fstsymbols --isymbols=FILE --osymbols=FILE");
    }
    return common;
}

}  // namespace brzo
