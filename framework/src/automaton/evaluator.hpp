/// \file
/// Words as people type them: letters separated by spaces, or run together where every letter is
/// one character. Where some letter holds a control character, or a blank that would part it, those
/// and the backslash may be typed as `\x09` or `\u2028`.
///
/// In an open alphabet whatever is no letter is read as `any_other_letter`, and where letters run
/// together so is a blank. A word that holds that letter's name has blanks only between letters.
#pragma once

#include "automaton/step_cache.hpp"

#include <brzo/automaton.hpp>
#include <brzo/detail/buffer.hpp>
#include <brzo/detail/names.hpp>

#include <array>
#include <unordered_map>

namespace brzo {

/// A word as it would be typed, for an automaton over `alphabet`. It reads back as itself, also
/// after `printable`. `any_other_letter` is spelt as `stand_in(alphabet, others)`.
std::string spell_word(const std::vector<std::string>& letters, const Alphabet& alphabet,
                       const Alphabet& others = {});

/// A character that neither alphabet has: `?` if that will do.
std::string stand_in(const Alphabet& alphabet, const Alphabet& others);

/// Gives the degrees of typed words. On a cdfa a letter costs one look-up in a table, and on any
/// other automaton so does a step that it has taken before.
class Evaluator {
public:
    Evaluator(Automaton automaton, Budget& budget);
    Evaluator(const Evaluator&) = delete;
    Evaluator& operator=(const Evaluator&) = delete;
    ~Evaluator() = default;

    /// Zero, with one warning a run, where a letter is not in a closed alphabet.
    Degree operator()(std::string_view word);
    /// The same for a word that is already cut into letters.
    Degree operator()(const std::vector<std::string>& word);

    const std::string& text_of(Degree degree);

private:
    static constexpr std::uint32_t unknown = ~0U;
    static constexpr std::uint32_t blank = unknown - 1;

    void build_table();

    /// Calls `visit` on the number of each letter. False at one that is not in the alphabet.
    template <class Visit>
    bool for_each_letter(std::string_view word, Visit visit);
    template <class Visit>
    bool for_each_letter(const std::vector<std::string>& word, Visit visit);
    [[nodiscard]] std::vector<std::string> unescaped(std::string_view word) const;
    void question_blanks(std::string_view word);
    void warn_of(std::string_view letter, std::string_view advice);

    template <class Spelling>
    Degree degree_of(const Spelling& word);

    Automaton automaton_;
    Budget* budget_;
    Arithmetic arithmetic_;
    StepCache steps_;
    Names letters_;
    bool runs_together_;
    bool has_escapes_;
    /// What a letter outside the alphabet is read as.
    std::uint32_t other_ = unknown;
    /// The letter of each ASCII character, where letters run together.
    std::array<std::uint32_t, 128> ascii_{};
    /// A row for each state and a last one for the dead state: where each letter's row starts,
    /// then the final degree. Empty unless the automaton is a cdfa of fitting size.
    Buffer<std::uint32_t> table_;
    std::uint32_t start_ = 0;
    bool has_warned_ = false;
    bool has_warned_of_blanks_ = false;
    std::unordered_map<Degree, std::string> texts_;
};

}  // namespace brzo
