/// \file
/// What a file of OpenFst's says about its symbols, beyond their names. `Automaton::symbols` holds
/// it, so that a saved result still composes with the neighbours of its input.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace brzo {

struct SymbolTable {
    struct Symbol {
        std::string name;
        /// 0 is the empty label.
        std::uint64_t number;
        friend bool operator==(const Symbol&, const Symbol&) = default;
    };

    /// Gives `symbol` a number above all others, and returns that.
    std::uint64_t add(const std::string& symbol) {
        symbols.push_back({symbol, next_number});
        return next_number++;
    }

    friend bool operator==(const SymbolTable&, const SymbolTable&) = default;

    /// Empty for one that was only found beside its file. Saving may drop that without a note.
    std::string name{};
    std::vector<Symbol> symbols{};
    std::uint64_t next_number = 1;
};

struct SymbolTables {
    /// The input labels, or the output labels.
    struct Side {
        /// Without one, a label that is a number goes by that.
        std::optional<SymbolTable> table{};
        /// How the file spelt the empty label, if that is to be kept.
        std::string empty_label{};
    };

    Side input{};
    Side output{};
    /// The file was an acceptor, so its output table fits the letters too.
    bool are_of_acceptor = false;
    /// Each letter is a pair of labels, `in:out`.
    bool has_pairs = false;
    /// The letter `<eps>` is the empty label.
    bool keeps_epsilon = false;
};

}  // namespace brzo
