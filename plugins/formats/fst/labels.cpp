#include "labels.hpp"

#include <fmt/core.h>

#include <limits>
#include <map>
#include <set>

namespace brzo::fst {
namespace {

using arcs::Arc;
using arcs::Label;

/// A label for each number. An array holds the small numbers, which are mostly all.
class LabelMap {
public:
    LabelMap(std::size_t most_dense, Budget& budget) : most_dense_(most_dense), budget_(&budget) {}

    Label& operator[](std::uint32_t number) {
        return number < dense_.size() ? dense_[number] : beyond(number);
    }

    /// Calls `visit(number, label)` in order, wherever the label is not the empty one.
    void for_each(auto visit) {
        for (std::uint32_t number = 0; number < dense_.size(); ++number) {
            if (dense_[number] != arcs::empty) visit(number, dense_[number]);
        }
        for (auto& [number, label] : sparse_) visit(number, label);
    }

private:
    Label& beyond(std::uint32_t number) {
        budget_->tick(64);
        if (number > most_dense_) return sparse_[number];
        while (dense_.size() <= number) dense_.push_back(arcs::empty);
        return dense_[number];
    }

    std::size_t most_dense_;
    Budget* budget_;
    Buffer<Label> dense_;
    std::map<std::uint32_t, Label> sparse_;
};

/// The labels that a table lacks go by their numerals, so those must be no names in it.
void question_unlisted(const Alphabet& numerals, const SymbolTable& table, Input& input) {
    std::set<std::string_view> unlisted(numerals.begin(), numerals.end());
    for (const auto& [name, number] : table.symbols) {
        input.budget().tick(64);
        if (!unlisted.contains(name)) continue;
        input.fail({},
                   fmt::format("the label {} is not in the symbol table, where that is the name "
                               "of label {}; mend or clear the table with fstsymbols",
                               name, number));
    }
    warn(fmt::format("the symbol table lacks {}, such as {}; those go by their numbers",
                     counted(numerals.size(), "label"), numerals[0]),
         input.place());
}

void question_encoding(const Alphabet& symbols, Input& input) {
    const auto is_stray = [](std::string_view character) {
        return character_length(character) == 0;
    };
    const auto other = std::ranges::find_if(symbols, [&](const std::string& symbol) {
        input.budget().tick(64 + symbol.size());
        return std::ranges::any_of(characters(symbol), is_stray);
    });
    if (other == symbols.end()) return;
    warn("symbols such as " + quote(*other) + " are not UTF-8, so only the format fst keeps them",
         input.place());
}

Alphabet name_side(std::span<Arc> all, Label Arc::* side, const std::optional<SymbolTable>& table,
                   Input& input) {
    Budget& budget = input.budget();
    const auto listed = table ? std::span(table->symbols) : std::span<const SymbolTable::Symbol>();
    // At first a label is only a mark: its place in the table plus 1, or this.
    constexpr Label unlisted = ~Label{0};
    LabelMap labels(all.size() + 2 * listed.size() + (1U << 16U), budget);
    for (const Arc& arc : all) labels[arc.*side] = unlisted;
    for (std::uint32_t at = 0; at < listed.size(); ++at) {
        const auto& [name, number] = listed[at];
        if (name.empty() || number > std::numeric_limits<std::int32_t>::max()) continue;
        labels[static_cast<std::uint32_t>(number)] = at + 1;
    }
    labels[0] = arcs::empty;

    Alphabet symbols{std::string(arcs::epsilon)};
    Alphabet numerals;
    labels.for_each([&](std::uint32_t number, Label& label) {
        symbols.push_back(label == unlisted ? std::to_string(number) : listed[label - 1].name);
        if (label == unlisted && table) numerals.push_back(symbols.back());
        label = static_cast<Label>(symbols.size() - 1);
        budget.tick(64);
    });
    if (table) question_encoding(symbols, input);
    if (table && !numerals.empty()) question_unlisted(numerals, *table, input);
    for (Arc& arc : all) arc.*side = labels[arc.*side];
    return symbols;
}

}  // namespace

void name_labels(arcs::Machine& machine, Input& input) {
    SymbolTables& symbols = machine.symbols.value();
    const auto& inputs = symbols.input.table;
    const auto& outputs = symbols.output.table;
    const std::string projection = input.options().text("project");
    const bool are_numbers_equal = machine.is_acceptor;
    // Two tables may give one number two names.
    const bool may_differ = inputs && outputs && inputs->symbols != outputs->symbols;
    machine.is_acceptor = are_numbers_equal && !may_differ && projection != "output" &&
                          !arcs::wants_two_labels(input);
    machine.inputs = name_side(machine.arcs, &Arc::input, inputs, input);
    if (!machine.is_acceptor) {
        machine.outputs = name_side(machine.arcs, &Arc::output, outputs, input);
    }
    if (!projection.empty()) {
        machine.project(projection == "output");
    } else if (are_numbers_equal && !arcs::wants_two_labels(input)) {
        machine.is_acceptor = !may_differ || !machine.do_names_differ();
        symbols.are_of_acceptor = machine.is_acceptor;
    }
}

}  // namespace brzo::fst
