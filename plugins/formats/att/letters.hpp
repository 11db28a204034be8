/// \file
/// Which symbol each label of AT&T text is.
#pragma once

#include "common/machine.hpp"

#include <brzo/detail/names.hpp>

namespace brzo::att {

/// The distinct labels on one side of a file's arcs, numbered in order of arrival.
class Labels {
public:
    /// `label` is a view into the input.
    void add_arc(std::string_view label, Budget& budget) {
        of_arc_.push_back(names_.insert(label, budget));
        if (of_arc_.back() == first_uses_.size()) first_uses_.push_back(label);
    }

    /// The position in `all()` of an arc's label.
    [[nodiscard]] std::uint32_t of_arc(std::size_t arc) const { return of_arc_[arc]; }

    /// Each where it first stands.
    [[nodiscard]] std::span<const std::string_view> all() const { return first_uses_; }

private:
    Names names_;
    Buffer<std::string_view> first_uses_;
    Buffer<std::uint32_t> of_arc_;
};

/// The symbol table that the user named, else the one beside the file.
std::optional<std::filesystem::path> find_symbols(const Input& input);
/// The same for the output labels, where they have a table of their own.
std::optional<std::filesystem::path> find_output_symbols(const Input& input);

struct SymbolSearch {
    std::optional<std::filesystem::path> table;
    /// The labels are outputs, and the table is not their own.
    bool is_table_borrowed = false;
    /// Symbols that count though no label is one.
    std::vector<std::string> more{};
};

struct Symbols {
    /// The empty one, and then those of the table in its order, or else all by their bytes.
    Alphabet names;
    /// The position in `names` of each of the labels.
    std::vector<arcs::Label> of_label;
    SymbolTables::Side side;
};

/// Warns of labels that other tools read otherwise.
Symbols symbols_of(const Labels& labels, const SymbolSearch& search, Input& input);

/// Whether `label` is foma's for a symbol outside the alphabet, on one side of a transducer or
/// on both.
bool is_wildcard(std::string_view label);

}  // namespace brzo::att
