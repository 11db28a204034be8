/// \file
/// Which letter each label of AT&T text is.
#pragma once

#include <brzo/detail/names.hpp>
#include <brzo/format.hpp>

namespace brzo::att {

/// The distinct labels of a file, numbered in order of arrival.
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

/// The letter of each of `labels`, or none for the empty word. The letters are added to
/// `builder`, after those of the table `symbols`. Warns of labels that other tools read otherwise.
std::vector<std::optional<Letter>> letters_of(const Labels& labels,
                                              const std::optional<std::filesystem::path>& symbols,
                                              Input& input, Builder& builder);

/// Whether `label` is foma's for a symbol outside the alphabet, on one side of a transducer or
/// on both.
bool is_wildcard(std::string_view label);

}  // namespace brzo::att
