#include "jobs/one_lattice.hpp"

#include "automaton/symbols.hpp"
#include "automaton/transform.hpp"

#include <brzo/engine.hpp>

namespace brzo {
namespace {

bool is_boolean(const LatticePtr& lattice) {
    return lattice && lattice->name() == "boolean";
}

/// A boolean `operand` over `lattice`: each word has zero or the unit.
Automaton lifted(const Automaton& operand, const LatticePtr& lattice, Budget& budget) {
    // Where paths add up, a word must have only one.
    const bool is_fit = lattice->laws().idempotent || operand.is_deterministic();
    const Automaton plain =
        is_fit ? operand : trim(explore_reduced(operand, Direction::forward, budget), budget);
    return map_degrees(plain, lattice, std::identity{}, budget);
}

}  // namespace

LatticePtr common_lattice(const LatticePtr& first, const LatticePtr& second) {
    if (is_boolean(first)) return second;
    if (first && second && !is_boolean(second)) require_one_lattice(*first, *second);
    return first;
}

void bring_to_one_lattice(std::vector<Subject>& operands, Budget& budget) {
    LatticePtr common = operands.at(0).automaton.lattice();
    std::vector<Automaton> automata;
    for (const Subject& operand : operands) {
        automata.push_back(operand.automaton);
        common = common_lattice(common, operand.automaton.lattice());
    }
    const std::shared_ptr<const SymbolTables> symbols = common_symbols(automata, budget);
    for (Subject& operand : operands) {
        if (operand.automaton.lattice() != common) {
            operand = Subject(lifted(operand.automaton, common, budget), operand.name);
        }
        operand.automaton = operand.automaton.with_symbols(symbols);
    }
}

}  // namespace brzo
