/// \file
/// The letters of an expression, and its sets of them.
#pragma once

#include "core/hash.hpp"
#include "operations/scanner.hpp"

#include <brzo/detail/names.hpp>

namespace brzo {

/// Reads letters and classes, and numbers the distinct ones. What `.` and `[^a]` stand for is known
/// only at the end, once the alphabet is.
class ClassReader {
public:
    ClassReader(Scanner& scanner, const std::optional<Alphabet>& alphabet, bool is_open,
                Budget& budget);

    /// The number of the letter, `[…]` or `.` that comes next.
    std::uint32_t read();

    /// Gives `expression` its alphabet and classes.
    void finish(Expression& expression) const;

private:
    /// Ends the list of a class that holds all letters but those listed.
    static constexpr std::uint32_t all_but = ~0U;

    std::uint32_t read_class();
    void question_sign() const;
    void question_blank() const;
    void question_wildcard(std::span<const Letter> covered, const Alphabet& alphabet) const;
    void read_brackets(std::size_t opener);
    bool read_shorthand();
    void add_letter(std::string_view name, std::size_t offset);
    void add_range(std::string_view from, std::string_view to, bool has_controls,
                   std::size_t offset);
    void add_characters(char32_t first, char32_t last, bool has_controls, std::size_t offset);
    void leave_out(std::string_view member, std::size_t offset) const;
    void sort_members();

    Scanner* scanner_;
    Budget* budget_;
    bool is_declared_;
    bool is_open_;
    Names letters_;
    ArraySet<std::uint32_t> classes_;
    /// The class of each ASCII letter or digit that was met, which is most of a long expression.
    std::array<std::optional<std::uint32_t>, 128> plain_classes_;
    std::vector<std::uint32_t> members_;
    /// Where the first `.` or `[^…]` stands, and its class.
    std::optional<std::pair<std::size_t, std::uint32_t>> first_wildcard_;
};

}  // namespace brzo
