/// \file
/// Word lists: a word on each line, and after a tab its degree. Each character is a letter.
#pragma once

#include <brzo/format.hpp>

#include <array>

namespace brzo::words {

struct Fields {
    std::string_view word;
    /// Empty where the line has none.
    std::string_view degree{};
    bool has_tab = false;
};

struct Listed {
    std::string_view word;
    Degree degree;
};

Automaton read(Input& input);
void write(const Automaton& automaton, Output& output);

/// The smallest crisp-deterministic automaton of `list`, without a dead state. The degrees of a
/// repeated word are joined.
Automaton automaton_of(const Buffer<Listed>& list, const LatticePtr& lattice, Budget& budget);

/// `field` without the blanks around it, and the byte-order marks that joining files leaves.
std::string_view unpadded(std::string_view field);

/// Whether `field` has double quotes at its ends, and no others.
bool is_quoted(std::string_view field);

/// Whether `word` is like `cat 3`, `cat,3` or `3 cat`.
bool seems_to_hold_degree(std::string_view word);

/// Any text is a list of words. So this watches for signs that it was meant as something else.
class Doubts {
public:
    explicit Doubts(const Input& input) : input_(&input) {}

    void note(const Fields& fields);
    /// Refuses the list if most of it would be misread.
    void conclude() const;

private:
    enum class Kind : std::uint8_t {
        accent,
        quotes,
        comment,
        separator,
        empty_word,
        decimal,
        count
    };

    struct Line {
        std::string_view word;
        bool has_blank = false;
        bool has_degree = false;
    };

    void note_signs(std::string_view word, bool has_degree);
    void note_decimal(std::string_view degree);
    void warn_once(Kind kind, std::string_view part, std::string_view text);
    void question_end(const Line& line, std::string_view usual_titles) const;

    const Input* input_;
    std::array<bool, static_cast<std::size_t>(Kind::count)> is_told_{};
    Line first_;
    Line last_;
    std::size_t lines_ = 0;
    std::size_t with_blank_ = 0;
    std::size_t with_degree_ = 0;
    std::size_t with_number_ = 0;
    std::string_view first_with_number_;
    std::string_view before_empty_cell_;
    char decimal_mark_ = 0;
};

}  // namespace brzo::words
