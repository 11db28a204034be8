/// \file
/// Letters and degrees, spelt so that they read back as themselves.
#pragma once

#include <brzo/format.hpp>

#include <span>

namespace brzo::expression {

/// A piece of an expression.
struct Text {
    /// Its loosest sign, which says where it needs brackets.
    enum class Level : std::uint8_t { choice, sequence, repetition, atom };

    std::string text;
    Level level = Level::atom;
    /// How deeply brackets, scalings and repetitions nest in it.
    std::size_t depth = 0;
};

class Notation {
public:
    Notation(Automaton automaton, const Output& output);

    /// Then `+` is a union, and there are no classes or counts.
    [[nodiscard]] bool is_textbook() const { return is_textbook_; }
    /// With spaces, a `+` that is read in the usual syntax always gets a warning.
    [[nodiscard]] const char* union_sign() const { return is_textbook_ ? " + " : "|"; }

    /// One of `letters`, which are sorted.
    [[nodiscard]] Text letters(std::span<const Letter> letters) const;
    /// With its angle brackets.
    [[nodiscard]] std::string degree(Degree degree) const;

private:
    [[nodiscard]] std::string letter(const std::string& name, bool is_in_class) const;
    [[nodiscard]] std::string members(std::span<const Letter> letters) const;

    Automaton automaton_;
    const Output* output_;
    bool is_textbook_;
};

}  // namespace brzo::expression
