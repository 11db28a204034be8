#include "automaton/evaluator.hpp"

#include "core/text.hpp"

#include <brzo/alphabets.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

namespace brzo {
namespace {

bool is_one_character(const std::string& letter) {
    return character_length(letter) == letter.size() || letter == any_other_letter;
}

bool runs_together(const std::vector<std::string>& letters) {
    return std::ranges::all_of(letters, is_one_character);
}

/// Whether some letter cannot be printed and typed as it is.
bool needs_escapes(const Alphabet& alphabet) {
    const bool may_be_space = runs_together(alphabet);
    return std::ranges::any_of(alphabet, [&](const std::string& letter) {
        return printable(letter) != letter ||
               (!may_be_space && letter.find(' ') != std::string::npos);
    });
}

bool names_other(std::string_view word) {
    return word.find(any_other_letter) != std::string_view::npos;
}

/// Takes the first character off `text`, or an escape for one that may need it, or the name of
/// `any_other_letter`.
std::string take_character(std::string_view& text) {
    if (text.starts_with(any_other_letter)) {
        text.remove_prefix(any_other_letter.size());
        return std::string(any_other_letter);
    }
    const std::size_t size = text.starts_with("\\u") ? 6 : 4;
    std::uint32_t code = 0;
    if ((size == 6 || text.starts_with("\\x")) && text.size() >= size &&
        std::from_chars(text.data() + 2, text.data() + size, code, 16).ptr == text.data() + size &&
        (is_control(code) || code == ' ' || code == '\\')) {
        std::string meant;
        append_character(meant, code);
        text.remove_prefix(size);
        return meant;
    }
    const std::string_view first = text.substr(0, std::max<std::size_t>(character_length(text), 1));
    text.remove_prefix(first.size());
    return std::string(first);
}

}  // namespace

std::string stand_in(const Alphabet& alphabet, const Alphabet& others) {
    std::set<std::string_view> taken(alphabet.begin(), alphabet.end());
    taken.insert(others.begin(), others.end());
    std::string character = "?";
    for (char32_t code = U'□'; taken.contains(character) && code < 0xD800; ++code) {
        character.clear();
        append_character(character, code);
    }
    return taken.contains(character) ? std::string(any_other_letter) : character;
}

std::string spell_word(const std::vector<std::string>& letters, const Alphabet& alphabet,
                       const Alphabet& others) {
    const std::string other = is_open(letters) ? stand_in(alphabet, others) : "";
    const bool is_run = runs_together(alphabet) && runs_together(letters);
    const auto holds_backslash = [](const std::string& letter) {
        return letter.find('\\') != std::string::npos;
    };
    const bool hides_backslash =
        std::ranges::any_of(letters, holds_backslash) && needs_escapes(alphabet);
    std::string word;
    for (const std::string& letter : letters) {
        if (!is_run && !word.empty()) word += ' ';
        for (const char c : letter == any_other_letter ? other : letter) {
            const bool is_hidden = c == '\\' ? hides_backslash : !is_run && (c == ' ' || c == '\t');
            word += is_hidden ? fmt::format("\\x{:02x}", int{c}) : std::string(1, c);
        }
    }
    return word;
}

Evaluator::Evaluator(Automaton automaton, Budget& budget)
    : automaton_(std::move(automaton)),
      budget_(&budget),
      arithmetic_(*automaton_.lattice(), budget),
      steps_(automaton_, arithmetic_),
      runs_together_(runs_together(automaton_.alphabet())),
      has_escapes_(needs_escapes(automaton_.alphabet())) {
    for (const std::string& letter : automaton_.alphabet()) letters_.insert(letter, budget);
    other_ = letters_.find(any_other_letter).value_or(unknown);
    ascii_.fill(other_);
    if (other_ == unknown) ascii_[' '] = ascii_['\t'] = blank;
    for (std::uint32_t number = 0; number < letters_.size(); ++number) {
        const std::string_view letter = letters_[number];
        if (letter.size() == 1) ascii_.at(static_cast<unsigned char>(letter[0]) & 0x7FU) = number;
    }
    if (automaton_.is_crisp_deterministic()) build_table();
}

void Evaluator::build_table() {
    const std::size_t width = automaton_.letters().size() + 1;
    const std::size_t dead = automaton_.states().size() * width;
    // With a wide alphabet and few transitions, the table could dwarf the automaton.
    constexpr std::size_t always_fine = 1 << 24;
    if (dead > std::max(always_fine, 16 * automaton_.transition_count()) || dead + width > blank) {
        return;
    }
    table_ = Buffer<std::uint32_t>(dead + width, static_cast<std::uint32_t>(dead), *budget_);
    const auto row = [&](State state) { return static_cast<std::uint32_t>(index(state) * width); };
    for (const State state : automaton_.states()) {
        for (const Transition transition : automaton_.transitions(state)) {
            table_[row(state) + index(transition.letter)] = row(transition.target);
        }
        table_[row(state) + width - 1] = index(automaton_.final(state));
        budget_->tick(width);
    }
    table_.back() = index(Degree::zero);
    start_ = automaton_.initial().empty() ? static_cast<std::uint32_t>(dead)
                                          : row(automaton_.initial()[0].state);
}

template <class Visit>
bool Evaluator::for_each_letter(std::string_view word, Visit visit) {
    bool has_blank = false;
    for (std::size_t at = 0; at < word.size();) {
        const auto byte = static_cast<unsigned char>(word[at]);
        std::size_t length = 1;
        std::uint32_t letter = blank;
        if (runs_together_ && byte < ascii_.size()) {
            letter = ascii_[byte];
        } else if (byte != ' ' && byte != '\t') {
            length = runs_together_ ? std::max<std::size_t>(character_length(word.substr(at)), 1)
                                    : word.find_first_of(" \t", at) - at;
            letter = letters_.find(word.substr(at, length)).value_or(other_);
        }
        if (letter < blank) {
            visit(letter);
        } else if (letter == unknown) {
            warn_of(word.substr(at, length),
                    runs_together_ ? "" : "; separate letters with spaces");
            return false;
        } else {
            has_blank = true;
        }
        at += std::min(length, word.size() - at);
    }
    if (has_blank && runs_together_) question_blanks(word);
    return true;
}

template <class Visit>
bool Evaluator::for_each_letter(const std::vector<std::string>& word, Visit visit) {
    return std::ranges::all_of(word, [&](const std::string& name) {
        const std::uint32_t letter = letters_.find(name).value_or(other_);
        if (letter != unknown) {
            visit(letter);
        } else {
            warn_of(name, "");
        }
        return letter != unknown;
    });
}

std::vector<std::string> Evaluator::unescaped(std::string_view word) const {
    const bool is_blank_other = other_ != unknown && !names_other(word);
    std::vector<std::string> letters;
    for (bool starts_letter = true; !word.empty(); budget_->tick(32)) {
        const bool parts =
            (word[0] == ' ' || word[0] == '\t') &&
            (!runs_together_ || !(is_blank_other || letters_.find(word.substr(0, 1))));
        const std::string character = take_character(word);
        if (!parts && (starts_letter || runs_together_)) letters.emplace_back();
        if (!parts) letters.back() += character;
        starts_letter = parts;
    }
    return letters;
}

/// In `a b c` blanks part the letters. In `ab c` one may be meant as a letter.
void Evaluator::question_blanks(std::string_view word) {
    const auto is_run = [](std::string_view part) { return character_length(part) < part.size(); };
    if (has_warned_of_blanks_ || std::ranges::none_of(split_at_blanks(word), is_run)) return;
    has_warned_of_blanks_ = true;
    warn(
        fmt::format("the blanks in {} are dropped, since the alphabet has no such letter; "
                    "in an expression, a space as a letter is '\\ '",
                    quote(word)));
}

void Evaluator::warn_of(std::string_view letter, std::string_view advice) {
    if (std::exchange(has_warned_, true)) return;
    warn(fmt::format("the letter {} is not in the alphabet, so words with it have degree {}{}",
                     quote(letter), text_of(Degree::zero), advice) +
         "; to let '.', [^…] or edits take any other letter, build the automaton with " +
         mention("open", "true"));
}

template <class Spelling>
Degree Evaluator::degree_of(const Spelling& word) {
    budget_->tick(8 + word.size());
    if (!table_.empty()) {
        const std::uint32_t* const table = table_.data();
        std::uint32_t row = start_;
        const bool is_word =
            for_each_letter(word, [&](std::uint32_t letter) { row = table[row + letter]; });
        return is_word ? Degree{table[row + automaton_.letters().size()]} : Degree::zero;
    }
    if (steps_.pays()) {
        StepCache::Id at = steps_.start();
        const bool is_word = for_each_letter(
            word, [&](std::uint32_t letter) { at = steps_.after(at, Letter{letter}); });
        return is_word ? steps_.final_degree(at) : Degree::zero;
    }
    Vector vector = automaton_.initial();
    const bool is_word = for_each_letter(word, [&](std::uint32_t letter) {
        vector = step(automaton_, vector, Letter{letter}, arithmetic_);
    });
    return is_word ? final_degree(automaton_, vector, arithmetic_) : Degree::zero;
}

Degree Evaluator::operator()(std::string_view word) {
    if ((has_escapes_ && word.find('\\') != std::string_view::npos) ||
        (other_ != unknown && names_other(word))) {
        return degree_of(unescaped(word));
    }
    return degree_of(word == "ε" && !letters_.find(word) ? "" : word);
}

Degree Evaluator::operator()(const std::vector<std::string>& word) {
    return degree_of(word);
}

const std::string& Evaluator::text_of(Degree degree) {
    const auto [entry, is_new] = texts_.try_emplace(degree);
    if (is_new) entry->second = printable(automaton_.lattice()->print(degree));
    budget_->tick(entry->second.size());
    return entry->second;
}

}  // namespace brzo
