#include "words.hpp"

namespace brzo::words {
namespace {

constexpr std::string_view separators = " ,;|";

bool is_number(std::string_view text) {
    return text.find_first_not_of("0123456789.,/-+eE%\"") == std::string_view::npos &&
           text.find_first_of("0123456789") <= 2;
}

/// The marks that Unicode's composed form joins to the character before them: the accents of
/// European scripts, the voicing of kana, and the vowels of Hangul.
bool combines(std::string_view character) {
    const char32_t code = code_point(character);
    return (code >= 0x300 && code <= 0x36F) || code == 0x3099 || code == 0x309A ||
           (code >= 0x1161 && code <= 0x1175);
}

}  // namespace

bool is_quoted(std::string_view field) {
    return field.starts_with('"') && field.find('"', 1) == field.size() - 1;
}

bool seems_to_hold_degree(std::string_view word) {
    const std::size_t first = word.find_first_of(separators);
    if (first == std::string_view::npos) return false;
    return is_number(word.substr(0, first)) ||
           is_number(word.substr(word.find_last_of(separators) + 1));
}

void Doubts::note(const Fields& fields) {
    const auto [word, degree, has_tab] = fields;
    if (has_tab && degree.empty() && before_empty_cell_.empty()) before_empty_cell_ = word;
    last_ = {.word = word, .has_degree = !degree.empty()};
    const auto is_plain = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    if (!std::ranges::all_of(word, is_plain)) {
        last_.has_blank = word.find(' ') != std::string_view::npos;
        note_signs(word, last_.has_degree);
    }
    if (last_.has_degree) note_decimal(degree);
    if (lines_++ == 0) first_ = last_;
    with_blank_ += last_.has_blank ? 1 : 0;
    with_degree_ += last_.has_degree ? 1 : 0;
}

void Doubts::note_signs(std::string_view word, bool has_degree) {
    for (std::string_view rest = word; !rest.empty();) {
        const std::size_t length = std::max<std::size_t>(character_length(rest), 1);
        if (length > 1 && combines(rest.substr(0, length))) {
            warn_once(
                Kind::accent, word,
                "has a combining mark, which is a letter of its own, so the word may not match "
                "what is typed; 'uconv -x nfc' composes such text");
        }
        rest.remove_prefix(length);
    }
    if (is_quoted(word)) {
        warn_once(Kind::quotes, word, "is read with its quotes, since every character is a letter");
    } else if (is_empty_word(word)) {
        warn_once(
            Kind::empty_word, word,
            "is read as it is spelt; for the empty word, start a line with a tab and a degree");
    } else if (has_degree) {
        return;
    } else if (word.starts_with('#')) {
        warn_once(Kind::comment, word, "is read as a word, since a list has no comments");
    } else if (seems_to_hold_degree(word)) {
        if (with_number_++ == 0) first_with_number_ = word;
    } else if (word.find_first_of(separators.substr(1)) != std::string_view::npos) {
        warn_once(Kind::separator, word, "is read as one word, since only a tab ends a word");
    }
}

void Doubts::note_decimal(std::string_view degree) {
    const auto is_mark = [](char c) { return c == '.' || c == ','; };
    const auto* const mark = std::ranges::find_if(degree, is_mark);
    if (mark == degree.end() || *mark == decimal_mark_ || !is_number(degree)) return;
    if (std::exchange(decimal_mark_, *mark) == 0) return;
    warn_once(Kind::decimal, degree,
              "has another decimal mark than the degrees above; neither is read as thousands");
}

void Doubts::warn_once(Kind kind, std::string_view part, std::string_view text) {
    if (std::exchange(is_told_.at(static_cast<std::size_t>(kind)), true)) return;
    warn(quote(part) + " " + std::string(text), input_->place(part));
}

/// A title or a total stands at an end, and is unlike the lines between.
void Doubts::question_end(const Line& line, std::string_view usual_titles) const {
    const std::size_t ends = lines_ > 3 ? 2 : 1;
    const bool lacks_degree = lines_ > 2 && with_degree_ + ends >= lines_;
    const bool is_unlike = !line.has_degree && !line.word.starts_with('#') &&
                           (lacks_degree || (line.has_blank && with_blank_ <= ends));
    if (is_unlike || std::ranges::count(split(usual_titles, ' '), fold_case(line.word)) != 0) {
        warn(quote(line.word) + " is read as a word; if it is a title or a total, remove it",
             input_->place(line.word));
    }
}

void Doubts::conclude() const {
    if (lines_ == 0) {
        warn("the list has no words", input_->place());
        return;
    }
    if (with_number_ != 0) {
        const std::string text = quote(first_with_number_) +
                                 " looks like a word and a degree, which need a tab between them, "
                                 "the word first; if it is one word, add a tab and its degree";
        if (2 * with_number_ > lines_) input_->fail(first_with_number_, text);
        warn(text, input_->place(first_with_number_));
    }
    if (!before_empty_cell_.empty() && with_degree_ != 0) {
        warn("the degree of " + quote(before_empty_cell_) + " is empty, so it is read as the unit",
             input_->place(before_empty_cell_));
    }
    if (!first_.has_degree) question_end(first_, "keyword keywords term terms token word words");
    question_end(last_, "sum total totals");
}

}  // namespace brzo::words
