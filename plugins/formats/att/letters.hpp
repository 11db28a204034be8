/// \file
/// Which symbol each label of AT&T text is.
#pragma once

#include "common/machine.hpp"

#include <brzo/detail/names.hpp>

namespace brzo::att {

/// The distinct labels on one side of a file's arcs, or the texts in another column, numbered in
/// order of arrival.
class Labels {
public:
    /// The position in `all()` of `label`, which is a view into the input.
    std::uint32_t add(const Names::Key& label, Budget& budget) {
        const std::uint32_t at = names_.insert(label, budget);
        if (at == first_uses_.size()) first_uses_.push_back(label.name());
        return at;
    }

    void prefetch(const Names::Key& label) const { names_.prefetch(label); }

    /// Each where it first stands.
    [[nodiscard]] std::span<const std::string_view> all() const { return first_uses_; }
    Buffer<std::string_view> take_all() {
        names_ = {};
        return std::move(first_uses_);
    }

private:
    Names names_;
    Buffer<std::string_view> first_uses_;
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
