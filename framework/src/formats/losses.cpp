#include "formats/losses.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/outputs.hpp>
#include <brzo/symbols.hpp>

namespace brzo {
namespace {

void require_text(const std::string& symbol, const Output& output) {
    output.budget().tick(16 + symbol.size());
    for (std::string_view rest = symbol; !rest.empty();) {
        const std::size_t length = character_length(rest);
        if (length == 0) {
            output.refuse("the symbol " + quote(symbol) +
                          " is not UTF-8, so text cannot hold it; save as fst, or recode its table "
                          "with iconv and put that in with fstsymbols");
        }
        rest.remove_prefix(length);
    }
}

void require_text_in_outputs(const Automaton& automaton, const Output& output) {
    const Outputs* const outputs = automaton.lattice()->outputs();
    if (outputs == nullptr) return;
    std::vector<bool> is_seen{true};
    const auto is_new = [&](Outputs::String string) {
        if (index(string) >= is_seen.size()) is_seen.resize(2 * std::size_t{index(string)});
        if (is_seen[index(string)]) return false;
        is_seen[index(string)] = true;
        return true;
    };
    for (const Degree degree : degrees_of(automaton)) {
        output.budget().tick(16);
        for (const Outputs::Term term : outputs->terms(degree)) {
            for (Outputs::String rest = term.string; is_new(rest);) {
                const Outputs::Node node = outputs->node(rest);
                require_text(outputs->name(node.last), output);
                rest = node.before;
            }
        }
    }
}

void require_text_in(const SymbolTables::Side& side, const Output& output) {
    if (!side.table) return;
    for (const SymbolTable::Symbol& symbol : side.table->symbols) require_text(symbol.name, output);
}

/// A table that was merely found beside its file has no name, and mostly just lists the letters.
bool has_chosen_numbers(const SymbolTables::Side& side) {
    const auto is_named = [](const SymbolTable::Symbol& symbol) {
        return symbol.number != 0 && symbol.name != std::to_string(symbol.number);
    };
    return side.table && !side.table->name.empty() &&
           std::ranges::any_of(side.table->symbols, is_named);
}

}  // namespace

void check_losses(const Automaton& automaton, const FormatInfo& format, Output& output) {
    if (format.is_picture) return;
    if (!format.is_binary) {
        for (const std::string& letter : automaton.alphabet()) require_text(letter, output);
        require_text_in_outputs(automaton, output);
    }
    const SymbolTables* const symbols = automaton.symbols().get();
    if (symbols == nullptr) return;
    // The formats with labels are those that offer pairs. Text has its tables in files beside it.
    const bool has_labels = std::ranges::count(format.options, "pairs", &OptionInfo::name) != 0;
    if (has_labels && format.is_binary) return;
    if (has_labels && !output.is_stream()) {
        require_text_in(symbols->input, output);
        require_text_in(symbols->output, output);
    } else if (has_chosen_numbers(symbols->input) || has_chosen_numbers(symbols->output)) {
        output.note("the symbol tables are left out, so labels lose their numbers; fst keeps them");
    }
    if (symbols->has_pairs && !has_labels) {
        output.note("pairs become plain letters; the option pairs splits them again in fst or att");
    }
}

/// The formats that know the letter for any other are those that offer to add it.
void question_open_alphabet(const Automaton& automaton, const FormatInfo& format, Output& output) {
    const Alphabet& alphabet = automaton.alphabet();
    const bool knows_it = std::ranges::count(format.options, "open", &OptionInfo::name) != 0;
    if (format.is_picture || knows_it || !is_open(alphabet)) return;
    for (const Letter letter : unused_letters(automaton, output.budget())) {
        if (alphabet[index(letter)] == any_other_letter) return;
    }
    warn("the format " + format.name + " has no letter for any other, so other tools take " +
             quote(any_other_letter) +
             " for a plain letter; YAML, JSON, CSV, AT&T text and expressions hold it",
         output.place());
}

}  // namespace brzo
